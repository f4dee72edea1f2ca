//! Options that are set by `key=value` words, as in the schedules. Each is declared once, with its type and default.

/// The value of an option.
pub trait Value: Sized {
    /// The value that `text` spells, or what was expected instead.
    fn read(text: &str) -> Result<Self, String>;
}

macro_rules! plain_values {
    ($($name:ident: $expected:literal, $valid:expr;)+) => {$(
        impl Value for $name {
            fn read(text: &str) -> Result<Self, String> {
                text.parse().ok().filter($valid).ok_or_else(|| $expected.into())
            }
        }
    )+};
}

plain_values! {
    bool: "true or false", |_| true;
    usize: "a whole number", |_| true;
    u32: "a positive whole number", |&number| number > 0;
    f32: "a number from 0 to 1000", |number| (0.0..=1000.0).contains(number);
}

impl<T: Value> Value for Vec<T> {
    fn read(text: &str) -> Result<Self, String> {
        text.split(',').map(T::read).collect()
    }
}

impl<T: Value> Value for Option<T> {
    fn read(text: &str) -> Result<Self, String> {
        T::read(text).map(Some)
    }
}

/// Declares enums with a word for each variant.
#[macro_export]
macro_rules! choices {
    ($($(#[$doc:meta])* $vis:vis $name:ident { $($(#[$about:meta])* $variant:ident = $word:literal),+ $(,)? })+) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        $vis enum $name { $($(#[$about])* $variant),+ }

        impl $crate::Value for $name {
            fn read(text: &str) -> Result<Self, String> {
                match text {
                    $($word => Ok(Self::$variant),)+
                    _ => Err(format!("one of {}", [$($word),+].join(", "))),
                }
            }
        }
    )+};
}

/// Declares a struct of options, with a default for each field.
#[macro_export]
macro_rules! options {
    ($(#[$doc:meta])* pub struct $name:ident { $($(#[$about:meta])* $field:ident: $ty:ty = $default:expr,)+ }) => {
        $(#[$doc])*
        #[derive(Clone, Debug, PartialEq)]
        pub struct $name { $($(#[$about])* pub(crate) $field: $ty),+ }

        impl Default for $name {
            fn default() -> Self {
                Self { $($field: $default),+ }
            }
        }

        impl $name {
            /// Sets the field `key`, in whose name `-` stands for `_`.
            pub fn set(&mut self, key: &str, text: &str) -> Result<(), String> {
                let result = match key.replace('-', "_").as_str() {
                    $(stringify!($field) => $crate::Value::read(text).map(|value| self.$field = value),)+
                    _ => Err("the key of an option".into()),
                };
                result.map_err(|expected| format!("`{key}={text}`: expected {expected}"))
            }
        }

        /// The defaults, changed by `key=value` words.
        impl std::str::FromStr for $name {
            type Err = String;

            fn from_str(text: &str) -> Result<Self, String> {
                let mut options = Self::default();
                for word in text.split_whitespace() {
                    let (key, value) = word.split_once('=').ok_or_else(|| format!("`{word}`: expected key=value"))?;
                    options.set(key, value)?;
                }
                Ok(options)
            }
        }
    };
}
