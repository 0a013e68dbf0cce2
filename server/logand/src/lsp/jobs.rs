//! Background computations that are shared by key, cancelled when nobody wants them, and remembered.

use std::collections::{HashMap, VecDeque};
use std::hash::Hash;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Weak};

use futures::future::{BoxFuture, FutureExt, Shared};

/// How many finished jobs are kept after the last document has let go of them, for undo and reopening.
const RECENT: usize = 1024;

/// A computation on a worker thread. It starts when it is first awaited, and is cancelled when dropped.
pub struct Job<T> {
    result: Shared<BoxFuture<'static, Option<Arc<T>>>>,
    cancelled: Arc<AtomicBool>,
}

impl<T: Send + Sync + 'static> Job<T> {
    /// `work` receives the flag that tells it to stop.
    pub fn new(work: impl FnOnce(Arc<AtomicBool>) -> T + Send + 'static) -> Self {
        let cancelled = Arc::new(AtomicBool::new(false));
        let flag = cancelled.clone();
        let result = async { tokio::task::spawn_blocking(|| Arc::new(work(flag))).await.ok() };
        Self { result: result.boxed().shared(), cancelled }
    }

    /// The result, or `None` if the work panicked.
    pub async fn result(&self) -> Option<Arc<T>> {
        self.result.clone().await
    }

    /// Whether [`result`](Self::result) has returned before.
    pub fn is_finished(&self) -> bool {
        self.result.peek().is_some()
    }

    /// The result, if it has been returned before.
    pub fn finished(&self) -> Option<&T> {
        self.result.peek()?.as_deref()
    }
}

impl<T> Drop for Job<T> {
    fn drop(&mut self) {
        self.cancelled.store(true, Ordering::Relaxed);
    }
}

/// Finds the job for a key for as long as someone holds it, or it is among the recently finished.
pub struct Jobs<K, T> {
    by_key: HashMap<K, Weak<Job<T>>>,
    recent: VecDeque<Arc<Job<T>>>,
}

impl<K, T> Default for Jobs<K, T> {
    fn default() -> Self {
        Self { by_key: HashMap::new(), recent: VecDeque::new() }
    }
}

impl<K: Clone + Eq + Hash, T: Send + Sync + 'static> Jobs<K, T> {
    pub fn get_or_insert(&mut self, key: &K, job: impl FnOnce() -> Job<T>) -> Arc<Job<T>> {
        if let Some(known) = self.by_key.get(key).and_then(Weak::upgrade) {
            return known;
        }
        if self.by_key.len() == self.by_key.capacity() {
            self.by_key.retain(|_, job| job.strong_count() > 0);
        }
        let job = Arc::new(job());
        self.by_key.insert(key.clone(), Arc::downgrade(&job));
        job
    }

    /// Keeps a finished job for a while, even if nobody else does.
    pub fn remember(&mut self, job: Arc<Job<T>>) {
        if self.recent.len() == RECENT {
            self.recent.pop_front();
        }
        self.recent.push_back(job);
    }
}

#[cfg(test)]
mod tests {
    use std::sync::mpsc;

    use super::*;

    fn block_on<T>(future: impl Future<Output = T>) -> T {
        tokio::runtime::Builder::new_current_thread().build().unwrap().block_on(future)
    }

    #[test]
    fn a_job_is_cancelled_when_its_last_holder_lets_go() {
        block_on(async {
            let (sender, receiver) = mpsc::channel();
            let mut jobs = Jobs::default();
            let first = jobs.get_or_insert(&0, || Job::new(move |flag| sender.send(flag).unwrap()));
            let second = jobs.get_or_insert(&0, || unreachable!("the job is shared"));
            first.result().now_or_never();
            let cancelled = receiver.recv().unwrap();
            drop(first);
            assert!(!cancelled.load(Ordering::Relaxed));
            drop(second);
            assert!(cancelled.load(Ordering::Relaxed));
        });
    }

    #[test]
    fn a_panic_ends_its_own_job_alone() {
        block_on(async {
            assert_eq!(Job::<u8>::new(|_| panic!("on purpose")).result().await, None);
            assert_eq!(Job::new(|_| 1).result().await, Some(Arc::new(1)));
        });
    }

    #[test]
    fn only_recent_jobs_are_remembered() {
        let mut jobs = Jobs::default();
        let count = 20 * RECENT;
        for key in 0..count {
            let job = jobs.get_or_insert(&key, || Job::new(|_| ()));
            jobs.remember(job);
        }
        assert!(jobs.by_key.len() < 8 * RECENT);
        assert_eq!(jobs.by_key.values().filter_map(Weak::upgrade).count(), RECENT);
        jobs.get_or_insert(&(count - 1), || unreachable!("the job is remembered"));
    }
}
