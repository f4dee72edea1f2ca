//! `Main`: notation for the logic and for a few uninterpreted types and constants.

use planish_hol::{Builtin, Constant, Error, Fact, Name, Type};

use crate::context::{Context, Declaration, TypeName};
use crate::notation::{Head, Infix, META_IMPLIES, Operator, Shape};
use crate::tables;
use crate::unread::Space;

pub(crate) const MAIN: &str = "Main";
pub(crate) const PRODUCT: &str = "prod";
pub(crate) const SUM: &str = "Sum_Type.sum";

// The constants that have syntax of their own.
pub(crate) const UMINUS: &str = "uminus";
pub(crate) const PAIR: &str = "Pair";
pub(crate) const CASE_PROD: &str = "case_prod";
pub(crate) const NIL: &str = "Nil";
pub(crate) const CONS: &str = "Cons";
pub(crate) const EMPTY: &str = "Set.empty";
pub(crate) const INSERT: &str = "insert";
pub(crate) const COLLECT: &str = "Collect";

/// The names of the logic's constants.
pub(crate) const LOGIC: [(&str, Builtin); 14] = [
    ("HOL.eq", Builtin::Eq),
    ("Eps", Builtin::Select),
    ("True", Builtin::True),
    ("conj", Builtin::And),
    ("HOL.implies", Builtin::Implies),
    ("All", Builtin::Forall),
    ("Ex", Builtin::Exists),
    ("disj", Builtin::Or),
    ("False", Builtin::False),
    ("Not", Builtin::Not),
    ("Ex1", Builtin::ExistsUnique),
    ("If", Builtin::If),
    ("The", Builtin::The),
    ("undefined", Builtin::Undefined),
];

const RELATION: Option<Infix> = Some(Infix::neither(50));

/// The tokens of each operator. The first that fits a term is the one printed.
const OPERATORS: [(&[&str], &str, Option<Infix>, Shape); 33] = [
    (&["⟷", "<->"], "HOL.eq", Some(Infix::right(25)), Shape::Boolean),
    (&["="], "HOL.eq", Some(Infix::left(50)), Shape::Plain),
    (&["≠", "~="], "HOL.eq", Some(Infix::left(50)), Shape::Negated),
    (&["≡", "=="], "HOL.eq", Some(Infix::neither(2)), Shape::Plain),
    (&["⟶", "-->"], "HOL.implies", Some(Infix::right(25)), Shape::Plain),
    (&["⟹", "==>"], "HOL.implies", Some(Infix::right(META_IMPLIES)), Shape::Plain),
    (&["∨", "|"], "disj", Some(Infix::right(30)), Shape::Plain),
    (&["∧", "&"], "conj", Some(Infix::right(35)), Shape::Plain),
    (&["<"], "less", RELATION, Shape::Plain),
    (&[">"], "less", RELATION, Shape::Swapped),
    (&["≤", "<="], "less_eq", RELATION, Shape::Plain),
    (&["≥", ">="], "less_eq", RELATION, Shape::Swapped),
    (&["∈", ":"], "Set.member", RELATION, Shape::Plain),
    (&["∉", "~:"], "Set.member", RELATION, Shape::Negated),
    (&["⊆"], "subset_eq", RELATION, Shape::Plain),
    (&["⊇"], "subset_eq", RELATION, Shape::Swapped),
    (&["⊂"], "subset", RELATION, Shape::Plain),
    (&["⊃"], "subset", RELATION, Shape::Swapped),
    (&["dvd"], "Rings.dvd", RELATION, Shape::Plain),
    (&["∘", "o"], "comp", Some(Infix::left(55)), Shape::Plain),
    (&["+"], "plus", Some(Infix::left(65)), Shape::Plain),
    (&["-"], "minus", Some(Infix::left(65)), Shape::Plain),
    (&["∪", "Un"], "union", Some(Infix::left(65)), Shape::Plain),
    (&["#"], CONS, Some(Infix::right(65)), Shape::Plain),
    (&["@"], "append", Some(Infix::right(65)), Shape::Plain),
    (&["*"], "times", Some(Infix::left(70)), Shape::Plain),
    (&["/"], "inverse_divide", Some(Infix::left(70)), Shape::Plain),
    (&["div"], "divide", Some(Infix::left(70)), Shape::Plain),
    (&["mod"], "modulo", Some(Infix::left(70)), Shape::Plain),
    (&["∩", "Int"], "inter", Some(Infix::left(70)), Shape::Plain),
    (&["^"], "power", Some(Infix::right(80)), Shape::Plain),
    (&["⊤"], "top", None, Shape::Plain),
    (&["⊥"], "bot", None, Shape::Plain),
];

/// The overloaded constant for a numeral.
pub(crate) fn numeral(digits: &str) -> Result<Constant, Error> {
    let digits = Some(digits.trim_start_matches('0')).filter(|rest| !rest.is_empty()).unwrap_or("0");
    Constant::declare(digits, vec!["'a".into()], Type::var("'a"))
}

/// Declares the part of `Main` that has notation. Its other names are looked up when they are met.
pub(crate) fn declare(context: &mut Context) -> Result<(), Error> {
    let params = ["'a", "'b", "'c"].map(Name::new);
    let [a, b, c] = &params.clone().map(Type::var);
    let (bool, nat) = (&Type::BOOL, &Type::app("nat", []));
    let (set, list) = (&Type::app("set", [a.clone()]), &Type::app("list", [a.clone()]));
    let pair = &Type::app(PRODUCT, [a.clone(), b.clone()]);
    let fun = |arguments: &[&Type], result: &Type| Type::curried(arguments.iter().copied().cloned(), result.clone());

    let types = [("bool", bool), ("fun", &fun(&[a], b)), ("nat", nat), ("int", &Type::app("int", []))];
    for (name, ty) in types.into_iter().chain([("set", set), ("list", list), (PRODUCT, pair)]) {
        context.apply(MAIN, &Declaration::Type(name.into(), TypeName { params: type_vars(ty), ty: ty.clone() }));
    }
    let constants: [(&[&str], Type); 20] = [
        (&["plus", "minus", "times", "inverse_divide", "divide", "modulo"], fun(&[a, a], a)),
        (&["less", "less_eq", "Rings.dvd"], fun(&[a, a], bool)),
        (&["top", "bot"], a.clone()),
        (&[UMINUS], fun(&[a], a)),
        (&["power"], fun(&[a, nat], a)),
        (&["Suc"], fun(&[nat], nat)),
        (&["comp"], fun(&[&fun(&[b], c), &fun(&[a], b), a], c)),
        (&["Set.member"], fun(&[a, set], bool)),
        (&["subset_eq", "subset"], fun(&[set, set], bool)),
        (&["union", "inter"], fun(&[set, set], set)),
        (&[EMPTY, "UNIV"], set.clone()),
        (&[INSERT], fun(&[a, set], set)),
        (&[COLLECT], fun(&[&fun(&[a], bool)], set)),
        (&[NIL], list.clone()),
        (&[CONS], fun(&[a, list], list)),
        (&["append"], fun(&[list, list], list)),
        (&[PAIR], fun(&[a, b], pair)),
        (&["fst"], fun(&[pair], a)),
        (&["snd"], fun(&[pair], b)),
        (&[CASE_PROD], fun(&[&fun(&[a, b], c), pair], c)),
    ];
    for (names, ty) in constants {
        for &name in names {
            let constant = Constant::declare(name, type_vars(&ty), ty.clone())?;
            context.library.signature.add_constant(constant.clone());
            context.scope.add_constant(constant.name().clone(), constant, &[]);
        }
    }
    for (name, builtin) in LOGIC {
        context.scope.add_constant(name.into(), builtin.constant()?.clone(), &[]);
    }
    let mut operators = Vec::new();
    for (tokens, name, infix, shape) in OPERATORS {
        let head = context.scope.constant(&name.into()).cloned().map(Head::Constant);
        let operator =
            |&token: &&'static str| Some(Operator { token: token.into(), head: head.clone()?, infix, shape });
        operators.extend(tokens.iter().filter_map(operator));
    }
    context.operators = operators.into();
    context.scope.fallback = Some(tables::constant);
    context.apply("HOL", &Declaration::Facts("ext".into(), [Fact::ext()?].into()));
    Ok(())
}

impl Context {
    pub(crate) fn has_main(&self) -> bool {
        self.scope.fallback.is_some()
    }

    /// What the name of a type constructor or synonym stands for.
    pub(crate) fn type_named(&self, name: &str) -> Option<&TypeName> {
        let meaning = self.types.get(&Name::new(name)).or_else(|| tables::type_name(name).filter(|_| self.has_main()));
        meaning.filter(|_| self.cause(Space::Type, name).is_none())
    }

    /// This context without `⊤` and `⊥`, which Isabelle reads only after `unbundle lattice_syntax`.
    pub(crate) fn for_proof_text(&self) -> Self {
        let is_bundled = |operator: &Operator| {
            operator.infix.is_none()
                && matches!(&operator.head, Head::Constant(constant) if !self.qualified.contains_key(constant.name()))
        };
        let mut context = self.clone();
        context.operators = self.operators.iter().filter(|operator| !is_bundled(operator)).cloned().collect();
        context
    }
}

/// The type variables of `ty`, in order of first occurrence.
pub(crate) fn type_vars(ty: &Type) -> Vec<Name> {
    let mut found = Vec::new();
    ty.collect_vars(&mut found);
    found
}
