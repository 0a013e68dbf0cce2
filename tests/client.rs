//! A small editor: it speaks the language server protocol to the binary about one document.

use std::collections::VecDeque;
use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, ChildStdout, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::Duration;

use serde_json::{Value, json};

use crate::command::logand;

/// Turns a hang into a failure.
const PATIENCE: Duration = Duration::from_secs(60);

pub const URI: &str = "file:///notes/caf%C3%A9%20%5B1%5D.md";

pub struct Client {
    server: Child,
    incoming: Receiver<Value>,
    /// Messages that arrived while another was awaited.
    backlog: VecDeque<Value>,
    last_id: u32,
    version: u32,
}

/// A range within one line.
pub fn range(line: usize, start: usize, end: usize) -> Value {
    json!({"start": {"line": line, "character": start}, "end": {"line": line, "character": end}})
}

fn read_message(output: &mut BufReader<ChildStdout>) -> Option<Value> {
    let headers: Vec<String> = output.lines().map_while(Result::ok).take_while(|line| !line.is_empty()).collect();
    let length = headers.iter().find_map(|header| header.strip_prefix("Content-Length: "))?;
    let mut body = vec![0; length.parse().unwrap()];
    output.read_exact(&mut body).unwrap();
    Some(serde_json::from_slice(&body).unwrap())
}

impl Client {
    pub fn start(capabilities: Value) -> Self {
        let mut server = logand(&["lsp", "--stdio"]).stderr(Stdio::inherit()).spawn().unwrap();
        let mut output = BufReader::new(server.stdout.take().unwrap());
        let (sender, incoming) = mpsc::channel();
        std::thread::spawn(move || std::iter::from_fn(|| read_message(&mut output)).try_for_each(|m| sender.send(m)));
        let mut client = Self { server, incoming, backlog: VecDeque::new(), last_id: 0, version: 0 };
        let reply = client.request("initialize", json!({"capabilities": capabilities}));
        assert_eq!(reply["result"]["capabilities"]["textDocumentSync"]["change"], 2);
        client.notify("initialized", json!({}));
        client
    }

    /// A server with this Markdown document open.
    pub fn with(text: &str) -> Self {
        let mut client = Self::start(json!({}));
        client.open("markdown", text);
        client
    }

    /// Sends messages in one write, so that the server reads them together.
    pub fn send(&mut self, messages: &[Value]) {
        let frame = |message: &Value| {
            let mut message = message.clone();
            message["jsonrpc"] = json!("2.0");
            let body = message.to_string();
            format!("Content-Length: {}\r\n\r\n{body}", body.len())
        };
        let frames: String = messages.iter().map(frame).collect();
        self.server.stdin.as_mut().unwrap().write_all(frames.as_bytes()).unwrap();
    }

    pub fn notify(&mut self, method: &str, params: Value) {
        self.send(&[json!({"method": method, "params": params})]);
    }

    /// The first message that is `wanted`.
    pub fn receive(&mut self, wanted: impl Fn(&Value) -> bool) -> Value {
        loop {
            if let Some(index) = self.backlog.iter().position(&wanted) {
                return self.backlog.remove(index).unwrap();
            }
            self.backlog.push_back(self.incoming.recv_timeout(PATIENCE).expect("the server answers"));
        }
    }

    pub fn request(&mut self, method: &str, params: Value) -> Value {
        self.last_id += 1;
        let id = self.last_id;
        self.send(&[json!({"id": id, "method": method, "params": params})]);
        self.receive(|message| message["id"] == id)
    }

    pub fn open(&mut self, language: &str, text: &str) {
        self.version += 1;
        let document = json!({"uri": URI, "languageId": language, "version": self.version, "text": text});
        self.notify("textDocument/didOpen", json!({"textDocument": document}));
    }

    /// The notification of an edit, not yet sent.
    pub fn change(&mut self, range: &Value, text: &str) -> Value {
        self.version += 1;
        let params = json!({
            "textDocument": {"uri": URI, "version": self.version},
            "contentChanges": [{"range": range, "text": text}],
        });
        json!({"method": "textDocument/didChange", "params": params})
    }

    pub fn edit(&mut self, range: &Value, text: &str) {
        let change = self.change(range, text);
        self.send(&[change]);
    }

    /// The first diagnostics for the current version that number `count`.
    pub fn diagnostics(&mut self, count: usize) -> Vec<Value> {
        let version = self.version;
        let list = |message: &Value| message["params"]["diagnostics"].as_array().cloned();
        let message = self.receive(|m| m["params"]["version"] == version && list(m).is_some_and(|l| l.len() == count));
        list(&message).unwrap()
    }

    pub fn hover(&mut self, line: usize, character: usize) -> Option<String> {
        let params = json!({"textDocument": {"uri": URI}, "position": {"line": line, "character": character}});
        let reply = self.request("textDocument/hover", params);
        reply.get("result").expect("hover succeeds")["contents"]["value"].as_str().map(str::to_owned)
    }

    pub fn actions(&mut self, line: usize, character: usize) -> Vec<Value> {
        let reply = self.request("textDocument/codeAction", action_params(line, character));
        reply.get("result").expect("the request succeeds").as_array().cloned().unwrap_or_default()
    }

    /// Applies an action's one edit.
    pub fn apply(&mut self, action: &Value) {
        let edit = &action["edit"]["changes"][URI][0];
        self.edit(&edit["range"], edit["newText"].as_str().unwrap());
    }

    /// Sends `exit`, leaves standard input open, and returns the exit code.
    pub fn exit(&mut self) -> Option<i32> {
        self.send(&[json!({"method": "exit"})]);
        let end = std::iter::repeat_with(|| self.incoming.recv_timeout(PATIENCE)).find_map(Result::err);
        assert_eq!(end, Some(RecvTimeoutError::Disconnected));
        self.server.wait().unwrap().code()
    }
}

pub fn action_params(line: usize, character: usize) -> Value {
    json!({"textDocument": {"uri": URI}, "range": range(line, character, character), "context": {"diagnostics": []}})
}

impl Drop for Client {
    fn drop(&mut self) {
        // It may have exited already.
        let _ = self.server.kill();
        let _ = self.server.wait();
    }
}
