//! The number types of a problem and their operations, as its laws show them.

use planish_hol::{Fact, Form, Role, Term, TermKind, Type};
use rustc_hash::FxHashMap;

use crate::statement::Statement;
use crate::{LAWS, Law, Operation, Range, Rational, Reader};

/// The symbols of the laws that are operations.
const OPERATIONS: [(&str, Operation); 15] = [
    ("+", Operation::Add),
    ("*", Operation::Multiply),
    ("-", Operation::Subtract),
    ("neg", Operation::Negate),
    ("suc", Operation::Successor),
    ("/", Operation::Divide),
    ("^", Operation::Power),
    ("e", Operation::Embed),
    ("∸", Operation::Monus),
    ("div", Operation::Quotient),
    ("floor", Operation::Floor),
    ("≤", Operation::AtMost),
    ("<", Operation::Less),
    ("≥", Operation::AtLeast),
    (">", Operation::Greater),
];

/// A type of numbers: an ordered commutative semiring.
#[derive(Clone, Debug)]
#[allow(missing_docs)]
pub struct Domain {
    pub ty: Type,
    pub range: Range,
    pub zero: Term,
    pub one: Term,
    pub add: Term,
    pub multiply: Term,
    pub at_most: Term,
}

/// A law, and for each of its quantifiers the alphabetical rank of that variable in its statement.
type Stated = (Fact, Vec<Option<usize>>);

/// What the laws among some facts say.
#[derive(Default)]
pub struct Theory {
    /// The types of numbers.
    pub domains: Vec<Domain>,
    /// The positions of the laws that a search instantiates, each with the constant at whose occurrences it does so.
    pub definitions: Vec<(usize, Term)>,
    /// The positions of the granted facts that tell numerals apart, which the laws do too.
    pub superfluous: Vec<usize>,
    /// The constants that are operations.
    pub operations: Vec<(Term, Operation)>,
    by_constant: FxHashMap<Term, Operation>,
    /// The fact for each law of a fixed form. The type is that of its numbers, or of
    /// its embedding or power.
    pub(crate) laws: FxHashMap<(Law, Type), Stated>,
    /// The equations `f (g x) = …`, by `f` and `g`.
    pub(crate) nested: Vec<([Term; 2], Fact)>,
    /// The equations for closed terms, each with the term's value.
    pub(crate) literals: FxHashMap<Term, (Fact, Rational)>,
}

impl Theory {
    /// Reads the laws among `facts`, or says what is wrong with them.
    pub fn of(facts: &[Fact]) -> Result<Self, String> {
        let (mut theory, mut symbols, mut others) = (Self::default(), Vec::new(), Vec::new());
        for (index, fact) in facts.iter().enumerate().filter(|(_, fact)| fact.is_law()) {
            let name = fact.name();
            let law = name.text().and_then(Law::of).ok_or_else(|| format!("there is no law `{name}`"))?;
            if law as usize >= Law::Composition as usize {
                others.push((index, law, fact));
            } else {
                theory.add_law(index, law, fact, &mut symbols)?;
            }
        }
        theory.add_domains(&symbols)?;
        for (index, law, fact) in others {
            let (added, form) = match law {
                Law::Definition => (theory.add_definition(index, fact), "a formula about a constant of its own"),
                Law::Numeral if fact.arity() == 0 => {
                    (theory.add_literal(fact), "a linear equation for one closed term")
                }
                _ => {
                    (theory.add_nested(fact), "`∀x. f (g x) = t`, where `t` is built from `0`, `1`, `+`, `*` and `h x`")
                }
            };
            added.ok_or_else(|| format!("the law `{}` must be {form}", fact.name()))?;
        }
        let is_numeral = |term: &Term| theory.digit(term).is_some() || theory.literals.contains_key(term);
        let is_superfluous = |fact: &Fact| fact.role() == Role::Granted && fact.formula().subterms().any(is_numeral);
        theory.superfluous = (0..facts.len()).filter(|&at| is_superfluous(&facts[at])).collect();
        Ok(theory)
    }

    fn add_law(&mut self, index: usize, law: Law, fact: &Fact, symbols: &mut Vec<(&str, Term)>) -> Result<(), String> {
        let mismatch = || format!("the law `{}` must have the form `{}`", fact.name(), LAWS[law as usize].2);
        let found = Statement::of(law).find(fact.formula()).ok_or_else(mismatch)?;
        for (name, term) in &found.symbols {
            let is_rival = |known: &&(&str, Term)| known.0 == *name && known.1.ty() == term.ty() || known.1 == *term;
            match symbols.iter().find(is_rival) {
                Some(known) if known.0 == *name && known.1 == *term => {}
                Some((other, known)) => {
                    return Err(format!(
                        "the law `{}` has `{term}` for `{name}`, but another has `{known}` for `{other}`",
                        fact.name()
                    ));
                }
                None => symbols.push((name, term.clone())),
            }
        }
        let symbol = |names: &[&str]| found.symbols.iter().find(|it| names.contains(&it.0)).map(|it| &it.1);
        let first = || fact.variables().first().map(|var| &var.ty).or(symbol(&["1"]).map(Term::ty));
        let ty = symbol(&["e", "^"]).map(Term::ty).or_else(first).ok_or_else(mismatch)?;
        self.definitions.extend(symbol(&["/", "∸", "div", "floor"]).map(|head| (index, head.clone())));
        self.definitions.extend(symbol(&["*"]).filter(|_| law == Law::Product).map(|head| (index, head.clone())));
        self.laws.insert((law, ty.clone()), (fact.clone(), found.variables));
        Ok(())
    }

    fn add_domains(&mut self, symbols: &[(&str, Term)]) -> Result<(), String> {
        let need = |first, last, ty: &Type| match Law::span(first, last).find(|&law| !self.has(law, ty)) {
            Some(law) => Err(format!("the law `{}` is missing at the type {ty}", law.name())),
            None => Ok(()),
        };
        let (mut domains, mut operations) = (Vec::<Domain>::new(), Vec::new());
        for (name, term) in symbols {
            let operation = OPERATIONS.iter().find(|it| it.0 == *name).map(|it| it.1);
            match operation {
                Some(Operation::Embed) => need(Law::EmbedZero, Law::EmbedOrder, term.ty())?,
                Some(Operation::Power) => need(Law::PowerZero, Law::PowerStep, term.ty())?,
                Some(Operation::Floor) => need(Law::Less, Law::Less, term.domain().unwrap_or(term.ty()))?,
                _ => {}
            }
            operations.extend(operation.map(|operation| (term.clone(), operation)));
            let ty = operation.and(term.domain().ok()).unwrap_or(term.ty());
            if domains.iter().all(|domain| domain.ty != *ty) {
                need(Law::AddAssoc, Law::OnePositive, ty)?;
                domains
                    .push(self.new_domain(ty, symbols).ok_or_else(|| format!("the laws at the type {ty} mix types"))?);
            }
        }
        self.by_constant = operations.iter().cloned().collect();
        (self.domains, self.operations) = (domains, operations);
        Ok(())
    }

    fn new_domain(&self, ty: &Type, symbols: &[(&str, Term)]) -> Option<Domain> {
        let binary = |result: &Type| Type::curried([ty.clone(), ty.clone()], result.clone());
        let find = |name: &str, ty: &Type| Some(symbols.iter().find(|it| it.0 == name && it.1.ty() == ty)?.1.clone());
        let range = match (self.has(Law::Discrete, ty), self.has(Law::Natural, ty)) {
            (true, true) => Range::Naturals,
            (true, false) => Range::Integers,
            (false, _) => Range::Rationals,
        };
        let (add, multiply) = (find("+", &binary(ty))?, find("*", &binary(ty))?);
        let (zero, one, at_most) = (find("0", ty)?, find("1", ty)?, find("≤", &binary(&Type::BOOL))?);
        Some(Domain { ty: ty.clone(), range, zero, one, add, multiply, at_most })
    }

    /// A definition is about the first constant in it that has a variable in its arguments and that no law explains.
    fn add_definition(&mut self, index: usize, fact: &Fact) -> Option<()> {
        let is_subject = |part: &&Term| {
            let is_explained = matches!(self.operation(part.head()), Some(it) if !matches!(it, Operation::Quotient | Operation::Divide | Operation::Power));
            part.is_loose() && part.head().as_const().is_some() && part.head().builtin().is_none() && !is_explained
        };
        let head = fact.formula().subterms().find(is_subject)?.head().clone();
        self.definitions.push((index, head));
        Some(())
    }

    fn add_literal(&mut self, fact: &Fact) -> Option<()> {
        let Form::Eq(left, right) = fact.formula().form() else { return None };
        let leaves = [self.leaves(left), self.leaves(right)].concat();
        let ([literal], Some(_)) = (&leaves[..], self.domain(left.ty())) else {
            return leaves.is_empty().then_some(());
        };
        if self.literals.contains_key(*literal) {
            return Some(());
        }
        let mut reader = Reader::new(self);
        let difference = reader.polynomial(left).minus(&reader.polynomial(right));
        let value = difference.solved_for(reader.atom(literal))?.as_number()?;
        self.literals.insert((*literal).clone(), (fact.clone(), value));
        Some(())
    }

    /// The right side is smaller than the left, so that rewriting with such equations ends.
    fn add_nested(&mut self, fact: &Fact) -> Option<()> {
        let Form::Eq(left, right) = fact.formula().universal_prefix(1).1.form() else { return None };
        let applies = |term: &Term| matches!(term.kind(), TermKind::App(f, x) if f.size() == 1 && !f.is_loose() && matches!(x.kind(), TermKind::Bound(0)));
        let TermKind::App(outer, argument) = left.kind() else { return None };
        let is_smaller = self.leaves(right).into_iter().all(|leaf| applies(leaf) && leaf.ty() == left.ty());
        (applies(argument) && !outer.is_loose() && is_smaller && self.domain(left.ty()).is_some()).then_some(())?;
        self.nested.push(([outer.clone(), argument.head().clone()], fact.clone()));
        Some(())
    }

    /// The outermost parts of `term` that are not built from `0`, `1`, `+` and `*`.
    fn leaves<'t>(&self, term: &'t Term) -> Vec<&'t Term> {
        let (mut leaves, mut open) = (Vec::new(), vec![term]);
        while let Some(part) = open.pop() {
            match self.application(part) {
                _ if self.digit(part).is_some() => {}
                Some((Operation::Add | Operation::Multiply, arguments)) => open.extend(arguments),
                _ => leaves.push(part),
            }
        }
        leaves
    }

    /// Whether there is the law `law` at `ty`.
    pub fn has(&self, law: Law, ty: &Type) -> bool {
        self.laws.contains_key(&(law, ty.clone()))
    }

    /// The position of `ty` among the domains.
    pub fn domain(&self, ty: &Type) -> Option<usize> {
        self.domains.iter().position(|domain| domain.ty == *ty)
    }

    /// What `constant` does.
    pub fn operation(&self, constant: &Term) -> Option<Operation> {
        self.by_constant.get(constant).copied()
    }

    /// The operation at the top of `term`, with all its arguments.
    pub(crate) fn application<'t>(&self, term: &'t Term) -> Option<(Operation, smallvec::SmallVec<[&'t Term; 6]>)> {
        let (head, arguments) = term.spine();
        self.operation(head).filter(|it| it.arity() == arguments.len()).map(|it| (it, arguments))
    }

    /// Whether `term` is 1, if it is 0 or 1.
    pub(crate) fn digit(&self, term: &Term) -> Option<bool> {
        let domain = &self.domains[self.domain(term.ty())?];
        (*term == domain.zero || *term == domain.one).then(|| *term == domain.one)
    }

    /// The embedding of one type in another.
    pub fn embedding(&self, from: &Type, to: &Type) -> Option<&Term> {
        let fits = |it: &&(Term, Operation)| it.1 == Operation::Embed && it.0.ty().as_fun() == Some((from, to));
        self.operations.iter().find(fits).map(|it| &it.0)
    }

    /// The equation for `term`, if it is `f (g t)`, and that `t`.
    pub(crate) fn nested_law<'t>(&self, term: &'t Term) -> Option<(&Fact, &'t Term)> {
        let TermKind::App(outer, argument) = term.kind() else { return None };
        let TermKind::App(inner, rest) = argument.kind() else { return None };
        self.nested.iter().find(|([f, g], _)| f == outer && g == inner).map(|it| (&it.1, rest))
    }
}
