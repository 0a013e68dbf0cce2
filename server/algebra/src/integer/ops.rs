//! The operators of [`Integer`].

use std::ops::{Add, AddAssign, Div, Mul, MulAssign, Neg, Rem, Shl, Shr, Sub, SubAssign};

use super::Integer;
use super::Repr::{Big, Small};

/// Derives an operator on values from the one on two references.
macro_rules! forward_operator {
    ($type:ty, $trait:ident, $method:ident) => {
        impl $trait<$type> for $type {
            type Output = $type;
            #[inline]
            fn $method(self, other: $type) -> $type {
                (&self).$method(&other)
            }
        }
        impl $trait<&$type> for $type {
            type Output = $type;
            #[inline]
            fn $method(self, other: &$type) -> $type {
                (&self).$method(other)
            }
        }
        impl $trait<$type> for &$type {
            type Output = $type;
            #[inline]
            fn $method(self, other: $type) -> $type {
                self.$method(&other)
            }
        }
    };
}
pub(crate) use forward_operator;

macro_rules! operator {
    ($trait:ident, $method:ident, $checked:ident) => {
        impl $trait for &Integer {
            type Output = Integer;
            #[inline]
            fn $method(self, other: &Integer) -> Integer {
                #[inline(never)]
                fn slow(a: &Integer, b: &Integer) -> Integer {
                    match (&a.0, &b.0) {
                        (Big(a), Big(b)) => (&**a).$method(&**b),
                        (Big(a), Small(b)) => (&**a).$method(*b),
                        (Small(a), _) => (*a).$method(&*b.to_big()),
                    }
                    .into()
                }
                if let (Small(a), Small(b)) = (&self.0, &other.0)
                    && let Some(result) = a.$checked(*b)
                {
                    return Integer(Small(result));
                }
                slow(self, other)
            }
        }
        forward_operator!(Integer, $trait, $method);
    };
}
operator!(Add, add, checked_add);
operator!(Sub, sub, checked_sub);
operator!(Mul, mul, checked_mul);
operator!(Div, div, checked_div);
operator!(Rem, rem, checked_rem);

macro_rules! assignment {
    ($trait:ident, $method:ident, $operator:ident) => {
        impl $trait<&Integer> for Integer {
            #[inline]
            fn $method(&mut self, other: &Integer) {
                *self = (&*self).$operator(other);
            }
        }
        impl $trait for Integer {
            #[inline]
            fn $method(&mut self, other: Integer) {
                self.$method(&other);
            }
        }
    };
}
assignment!(AddAssign, add_assign, add);
assignment!(SubAssign, sub_assign, sub);
assignment!(MulAssign, mul_assign, mul);

impl Neg for &Integer {
    type Output = Integer;
    fn neg(self) -> Integer {
        Integer::ZERO - self
    }
}

impl Neg for Integer {
    type Output = Integer;
    fn neg(self) -> Integer {
        -&self
    }
}

impl Shl<u64> for &Integer {
    type Output = Integer;
    fn shl(self, bits: u64) -> Integer {
        match self.0 {
            Small(n) if bits < 64 => (i128::from(n) << bits).into(),
            _ => (&*self.to_big() << bits).into(),
        }
    }
}

/// Rounds down.
impl Shr<u64> for &Integer {
    type Output = Integer;
    fn shr(self, bits: u64) -> Integer {
        match &self.0 {
            Small(n) => Integer(Small(n >> bits.min(63))),
            Big(n) => (&**n >> bits).into(),
        }
    }
}
