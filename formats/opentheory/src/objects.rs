//! The stack of an article's machine, and the objects on it.

use planish_hol::{Constant, Term, Theorem, Type, Var};

/// The most items in a list that a command takes apart.
const MAX_LIST: usize = 1 << 14;

/// Why a command failed: a [`planish_budget::Stop`], or else a reason to reject the article.
pub(crate) type Fault = Box<dyn std::error::Error>;

/// A name, as it is spelled between the quotes.
#[derive(Clone, Copy)]
pub(crate) struct Spelling<'a>(pub &'a str);

#[derive(Clone, Copy)]
pub(crate) struct TypeOperator<'a>(pub &'a str);

/// The position of a list's first cell, unless it is empty.
#[derive(Clone, Copy)]
pub(crate) struct List(pub Option<usize>);

/// What can be taken out of an [`Object`].
pub(crate) trait Kind<'a>: Sized {
    fn of(object: Object<'a>) -> Result<Self, Fault>;
}

impl<'a> Kind<'a> for Object<'a> {
    fn of(object: Object<'a>) -> Result<Self, Fault> {
        Ok(object)
    }
}

macro_rules! objects {
    ($($variant:ident($ty:ty) $description:literal,)*) => {
        #[derive(Clone)]
        pub(crate) enum Object<'a> {
            $($variant($ty),)*
        }

        impl Object<'_> {
            fn description(&self) -> &'static str {
                match self {
                    $(Self::$variant(_) => $description,)*
                }
            }
        }

        $(impl<'a> From<$ty> for Object<'a> {
            fn from(value: $ty) -> Self {
                Self::$variant(value)
            }
        }

        impl<'a> Kind<'a> for $ty {
            fn of(object: Object<'a>) -> Result<Self, Fault> {
                match object {
                    Object::$variant(value) => Ok(value),
                    other => Err(format!("expected {}, found {}", $description, other.description()).into()),
                }
            }
        })*
    };
}

objects! {
    Number(i64) "a number",
    Name(Spelling<'a>) "a name",
    List(List) "a list",
    TypeOperator(TypeOperator<'a>) "a type operator",
    Type(Type) "a type",
    Constant(Constant) "a constant",
    Var(Var) "a variable",
    Term(Term) "a term",
    Theorem(Theorem) "a theorem",
}

#[derive(Default)]
pub(crate) struct Stack<'a> {
    objects: Vec<Object<'a>>,
    /// The cells of all lists. They lie side by side, so that no nesting of lists makes dropping them recurse.
    cells: Vec<(Object<'a>, List)>,
}

impl<'a> Stack<'a> {
    pub(crate) fn push(&mut self, object: impl Into<Object<'a>>) {
        self.objects.push(object.into());
    }

    pub(crate) fn pop<T: Kind<'a>>(&mut self) -> Result<T, Fault> {
        T::of(self.objects.pop().ok_or("an operand is missing")?)
    }

    /// The top two objects, in the order in which they were pushed.
    pub(crate) fn pop_two<S: Kind<'a>, T: Kind<'a>>(&mut self) -> Result<(S, T), Fault> {
        let second = self.pop()?;
        Ok((self.pop()?, second))
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.objects.is_empty()
    }

    pub(crate) fn cons(&mut self, head: Object<'a>, tail: List) -> List {
        self.cells.push((head, tail));
        List(Some(self.cells.len() - 1))
    }

    pub(crate) fn items<T: Kind<'a>>(&self, mut list: List) -> Result<Vec<T>, Fault> {
        let mut items = Vec::new();
        while let Some((head, tail)) = list.0.map(|cell| &self.cells[cell]) {
            if items.len() == MAX_LIST {
                return Err(format!("a list has more than {MAX_LIST} items").into());
            }
            items.push(T::of(head.clone())?);
            list = *tail;
        }
        Ok(items)
    }

    pub(crate) fn pair<S: Kind<'a>, T: Kind<'a>>(&self, list: List) -> Result<(S, T), Fault> {
        let [first, second] = <[Object; 2]>::try_from(self.items(list)?).map_err(|_| "expected a list of two items")?;
        Ok((S::of(first)?, T::of(second)?))
    }

    pub(crate) fn pairs<S: Kind<'a>, T: Kind<'a>>(&self, list: List) -> Result<Vec<(S, T)>, Fault> {
        self.items(list)?.into_iter().map(|pair| self.pair(pair)).collect()
    }
}
