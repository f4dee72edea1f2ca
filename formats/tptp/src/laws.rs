//! The laws that TPTP grants about `$int`, `$rat` and `$real`. A problem gets those about the symbols that it has.

use planish_arithmetic::{Language, Law, Structure};
use planish_budget::Budget;
use planish_hol::{Error, Fact, NODE_BYTES, Term, Type, Var};

use crate::numeral;
use crate::symbols::Symbols;

const INT: &str = "$int";
const RAT: &str = "$rat";
const REAL: &str = "$real";
/// The widest first, since what defines its symbols may speak of the narrower ones.
const ALL: &[&str] = &[REAL, RAT, INT];
const FIELDS: &[&str] = &[REAL, RAT];

/// A symbol, the types at which the statement holds of it, and the second type of the statement. A statement has only
/// symbols that come later. None says anything about division by 0.
const DEFINITIONS: &[(&str, &[&str], &str, &str)] = &[
    ("$remainder_e", ALL, INT, "¬(b = 0) ⟶ $remainder_e(a, b) + b * div(a, b) = a"),
    ("$remainder_t", ALL, INT, "¬(b = 0) ⟶ $remainder_t(a, b) + b * $quotient_t(a, b) = a"),
    ("$remainder_f", ALL, INT, "¬(b = 0) ⟶ $remainder_f(a, b) + b * $quotient_f(a, b) = a"),
    (
        "$quotient_t",
        ALL,
        INT,
        "¬(b = 0) ⟶ (0 ≤ a ⟶ $quotient_t(a, b) = div(a, b)) ∧ (a < 0 ⟶ $quotient_t(a, b) + div(neg(a), b) = 0)",
    ),
    (
        "$quotient_f",
        ALL,
        INT,
        "(0 < b ⟶ $quotient_f(a, b) = div(a, b)) ∧ (b < 0 ⟶ $quotient_f(a, b) = div(neg(a), neg(b)))",
    ),
    ("$quotient_e", FIELDS, INT, "(0 < b ⟶ div(a, b) = $floor(a / b)) ∧ (b < 0 ⟶ div(a, b) = $ceiling(a / b))"),
    ("$quotient_e", &[INT], INT, "b < 0 ⟶ b * div(a, b) ≤ a ∧ a + b < b * div(a, b)"),
    (
        "$round",
        FIELDS,
        INT,
        "$round(a) = $floor($round(a)) ∧ (1 + 1) * $abs($round(a) - a) ≤ 1 ∧ ((1 + 1) * $abs($round(a) - a) = 1 ⟶ $is_int($round(a) / (1 + 1)))",
    ),
    ("$truncate", FIELDS, INT, "(0 ≤ a ⟶ $truncate(a) = $floor(a)) ∧ (a < 0 ⟶ $truncate(a) = $ceiling(a))"),
    ("$ceiling", FIELDS, INT, "$ceiling(a) + $floor(neg(a)) = 0"),
    ("$is_int", FIELDS, INT, "$is_int(a) ⟷ e($to_int(a)) = a"),
    ("$floor", FIELDS, INT, "$floor(a) = e($to_int(a))"),
    ("$abs", ALL, INT, "(0 ≤ a ⟶ $abs(a) = a) ∧ (a ≤ 0 ⟶ $abs(a) + a = 0)"),
    ("$is_rat", &[REAL], RAT, "$is_rat(a) ⟷ e($to_rat(a)) = a"),
    ("$to_rat", &[REAL], RAT, "$to_rat(e(x)) = x"),
    ("$is_rat", &[RAT, INT], INT, "$is_rat(a)"),
    ("$is_int", &[INT], INT, "$is_int(a)"),
    ("$round", &[INT], INT, "$round(a) = a"),
    ("$truncate", &[INT], INT, "$truncate(a) = a"),
    ("$ceiling", &[INT], INT, "$ceiling(a) = a"),
    ("$floor", &[INT], INT, "$floor(a) = a"),
    ("$to_int", &[INT], INT, "$to_int(a) = a"),
    ("$to_rat", &[RAT], RAT, "$to_rat(a) = a"),
    ("$to_real", &[REAL], REAL, "$to_real(a) = a"),
];

/// The number of arguments of an arithmetic symbol on `ty`, and the type of its result.
pub(crate) fn shape(name: &str, ty: &Type) -> Option<(usize, Type)> {
    Some(match name {
        "$less" | "$lesseq" | "$greater" | "$greatereq" => (2, Type::BOOL),
        "$is_int" | "$is_rat" => (1, Type::BOOL),
        "$uminus" | "$floor" | "$ceiling" | "$truncate" | "$round" | "$abs" => (1, ty.clone()),
        "$quotient" if *ty == named(INT) => (2, named(RAT)),
        "$sum" | "$difference" | "$product" | "$quotient" => (2, ty.clone()),
        "$quotient_e" | "$quotient_t" | "$quotient_f" | "$remainder_e" | "$remainder_t" | "$remainder_f" => {
            (2, ty.clone())
        }
        "$to_int" | "$to_rat" | "$to_real" => (1, named(&name.replace("to_", ""))),
        _ => return None,
    })
}

fn named(ty: &str) -> Type {
    Type::app(ty, [])
}

impl Language for Symbols {
    fn symbol(&mut self, name: &str, [ty, second]: [&Type; 2]) -> Result<Term, Error> {
        let unknown = || Error::rule("arithmetic", "TPTP has no such symbol");
        let sort = *ALL.iter().find(|sort| named(sort) == *ty).ok_or_else(unknown)?;
        let (word, ty) = match name {
            "0" | "1" => {
                let word = self.intern(
                    &[
                        name,
                        if sort == RAT {
                            "/1"
                        } else if sort == REAL {
                            ".0"
                        } else {
                            ""
                        },
                    ]
                    .concat(),
                );
                return self.value(word, sort, numeral::value(name).map_err(|_| unknown())?, sort);
            }
            "e" => (if sort == RAT { "$to_rat" } else { "$to_real" }, second),
            "+" => ("$sum", ty),
            "*" => ("$product", ty),
            "-" => ("$difference", ty),
            "/" => ("$quotient", ty),
            "neg" => ("$uminus", ty),
            "div" => ("$quotient_e", ty),
            "floor" => ("$to_int", ty),
            "≤" => ("$lesseq", ty),
            "<" => ("$less", ty),
            "≥" => ("$greatereq", ty),
            ">" => ("$greater", ty),
            word => (word, ty),
        };
        let ((arity, result), word) = (shape(word, ty).ok_or_else(unknown)?, self.intern(word));
        self.overload(word, Type::curried(vec![ty.clone(); arity], result))
    }
}

/// The laws for a problem with `symbols`, which gains the symbols that only the laws have.
pub(crate) fn granted(symbols: &mut Symbols, budget: &Budget) -> Result<Vec<Fact>, Error> {
    let ([int, rat, real], mut definitions) = ([INT, RAT, REAL].map(named), Vec::new());
    let has = |symbols: &Symbols, word, ty: &Type| {
        symbols.overloads(word).iter().any(|it| it.domain().is_ok_and(|own| own == ty))
    };
    for &(word, sorts, second, statement) in DEFINITIONS {
        for ty in sorts.iter().map(|sort| named(sort)) {
            if has(symbols, word, &ty) {
                definitions.push(symbols.state(&format!("{word}.definition"), statement, [&ty, &named(second)])?);
            }
        }
    }
    if has(symbols, "$quotient", &int) {
        definitions.push(symbols.state(
            "$int.$quotient.definition",
            "¬(y = 0') ⟶ x /' y = e(x) / e(y)",
            [&rat, &int],
        )?);
    }
    let operations: Vec<Type> = symbols
        .words()
        .filter(|it| shape(it.0, &int).is_some())
        .flat_map(|it| &it.1.overloads)
        .map(|it| it.ty().clone())
        .collect();
    let is_used = |sort: &&&str| {
        symbols.values.contains_key(**sort)
            || symbols.number_types.contains(&(**sort).into())
            || operations.iter().map(Type::uncurried).any(|(all, result)| [all[0], result].contains(&&named(sort)))
    };
    let (used, mut facts): (Vec<&str>, _) = (ALL.iter().filter(is_used).copied().collect(), Vec::new());
    for (at, &sort) in used.iter().enumerate() {
        let (ty, structure) = (&named(sort), if sort == INT { Structure::Integers } else { Structure::Field });
        for law in structure.laws().chain([Law::Greater, Law::AtLeast]).chain((sort == INT).then_some(Law::Quotient)) {
            facts.push(symbols.law(law, [ty, ty])?);
        }
        for narrower in &used[at + 1..] {
            facts.extend(symbols.embedding([ty, &named(narrower)])?);
        }
        if sort != INT && used.contains(&INT) {
            facts.push(symbols.law(Law::Floor, [ty, &int])?);
        }
        let values = symbols.values.get(sort).cloned().unwrap_or_default();
        for (&(code, _), literal) in &values.constants {
            if let Some(value) = numeral::rational(&values.codes[code]).filter(|it| !it.is_zero() && !it.is_one()) {
                let fact = symbols.numeral(literal, &value)?;
                budget.charge(fact.formula().size() * NODE_BYTES / 4)?;
                facts.push(fact);
            }
        }
    }
    if used.len() == ALL.len() {
        let ([outer, inner, direct], x) =
            ([[&real, &rat], [&rat, &int], [&real, &int]].map(|it| symbols.symbol("e", it)), Var::new("x", int));
        let equation = Term::equals(Term::app(outer?, Term::app(inner?, x.term())?)?, Term::app(direct?, x.term())?)?;
        facts.push(Fact::law("$real.composition", Term::forall(&x, &equation)?)?);
    }
    facts.extend(definitions);
    Ok(facts)
}
