//! The laws from which all arithmetic is derived.

/// Declares [`Law`] and [`LAWS`] from one table.
macro_rules! laws {
    ($($law:ident $name:literal $statement:literal)+) => {
        /// The part that a fact plays in arithmetic. Its variables `a`, `b` and `c` have one type, and `x` and `y`, like
        /// the symbols with a prime, have a second.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Law {
            $(#[doc = concat!("`", $name, "` ", $statement)] $law),+
        }

        /// Each law with its name and its statement, which is empty if it has no fixed form.
        pub const LAWS: &[(Law, &str, &str)] = &[$((Law::$law, $name, $statement)),+];
    };
}

laws! {
    AddAssoc "add_assoc" "(a + b) + c = a + (b + c)"
    AddComm "add_comm" "a + b = b + a"
    AddZero "add_zero" "0 + a = a"
    MulAssoc "mul_assoc" "(a * b) * c = a * (b * c)"
    MulComm "mul_comm" "a * b = b * a"
    MulOne "mul_one" "1 * a = a"
    MulZero "mul_zero" "0 * a = 0"
    Distrib "distrib" "a * (b + c) = a * b + a * c"
    Total "total" "¬(b ≤ a) ⟶ a ≤ b"
    Trans "trans" "a ≤ b ⟶ b ≤ c ⟶ a ≤ c"
    Antisym "antisym" "a ≤ b ⟶ b ≤ a ⟶ a = b"
    AddOrder "add_order" "a + b ≤ a + c ⟷ b ≤ c"
    MulOrder "mul_order" "¬(a ≤ 0) ⟶ (a * b ≤ a * c ⟷ b ≤ c)"
    OnePositive "one_positive" "¬(1 ≤ 0)"
    Discrete "discrete" "¬(b ≤ a) ⟶ a + 1 ≤ b"
    Natural "natural" "0 ≤ a"
    Less "less" "a < b ⟷ ¬(b ≤ a)"
    Greater "greater" "a > b ⟷ ¬(a ≤ b)"
    AtLeast "at_least" "a ≥ b ⟷ b ≤ a"
    Subtract "subtract" "(a - b) + b = a"
    Negate "negate" "neg(a) + a = 0"
    Successor "successor" "suc(a) = a + 1"
    Divide "divide" "¬(b = 0) ⟶ b * (a / b) = a"
    Monus "monus" "(b ≤ a ⟶ (a ∸ b) + b = a) ∧ (a ≤ b ⟶ a ∸ b = 0)"
    Quotient "quotient" "¬(b ≤ 0) ⟶ b * div(a, b) ≤ a ∧ ¬(b * div(a, b) + b ≤ a)"
    Product "product" "a ≤ b ⟶ c ≤ d ⟶ a * d + b * c ≤ a * c + b * d ∧ (a * c + b * d ≤ a * d + b * c ⟶ a = b ∨ c = d)"
    PowerZero "power_zero" "a ^ 0' = 1"
    PowerStep "power_step" "a ^ (1' +' x) = a * a ^ x"
    EmbedZero "embed_zero" "e(0') = 0"
    EmbedOne "embed_one" "e(1') = 1"
    EmbedAdd "embed_add" "e(x +' y) = e(x) + e(y)"
    EmbedMul "embed_mul" "e(x *' y) = e(x) * e(y)"
    EmbedOrder "embed_order" "e(x) ≤ e(y) ⟷ x ≤' y"
    Floor "floor" "e(floor(a)) ≤ a ∧ a < e(floor(a) +' 1')"
    Composition "composition" ""
    Numeral "numeral" ""
    Definition "definition" ""
}

impl Law {
    /// Its name, in which the name of a fact that plays this part ends.
    pub fn name(self) -> &'static str {
        LAWS[self as usize].1
    }

    /// The law that a fact with the name `fact` is: `add_comm`, or a label, a dot and that.
    pub fn of(fact: &str) -> Option<Self> {
        let name = fact.rsplit('.').next()?;
        LAWS.iter().find(|it| it.1 == name).map(|it| it.0)
    }

    /// The laws from `first` to `last`.
    pub(crate) fn span(first: Self, last: Self) -> impl Iterator<Item = Self> {
        LAWS[first as usize..=last as usize].iter().map(|it| it.0)
    }
}
