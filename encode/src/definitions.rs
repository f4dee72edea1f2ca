//! Facts that define a constant, and unfolding them.

use planish_hol::{Builtin, Constant, Error, Fact, Form, Name, Role, Term, TermKind, TypeSubst, Var};
use planish_typeinf::match_type;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::options::Unfold;
use crate::premise::canonical_types;

/// No definition is unfolded whose body would have more nodes than this.
const LARGEST: usize = 600;

/// `head = body`, read from `∀xs. head xs = t`, from `head`, or from `¬head`.
struct Definition {
    index: usize,
    head: Term,
    body: Term,
    /// Whether an instantiation could give terms to the fact.
    has_variables: bool,
}

/// At most one definition for each constant, without cycles.
#[derive(Default)]
pub struct Definitions {
    by_constant: FxHashMap<Constant, Definition>,
}

/// What is known of a candidate: the size of its unfolded body, and whether only the logic is left in that.
type Verdict = Option<(usize, bool)>;

impl Definitions {
    pub(crate) fn find(facts: &[Fact], level: Unfold) -> Result<Self, Error> {
        let (mut found, mut order) = (Self::default(), Vec::new());
        for (index, fact) in facts.iter().enumerate().filter(|_| level > Unfold::Nothing) {
            if let Some((constant, head, body)) = read(fact)?
                && (level >= Unfold::Logical || body.builtin().is_some())
                && !body.any(|part| part.as_const() == Some(&constant))
                && !found.by_constant.contains_key(&constant)
            {
                found
                    .by_constant
                    .insert(constant.clone(), Definition { index, head, body, has_variables: fact.arity() > 0 });
                order.push(constant);
            }
        }
        let mut verdicts = FxHashMap::default();
        order.iter().for_each(|constant| _ = found.judge(constant, facts, level, &mut verdicts));
        found.by_constant.retain(|constant, _| matches!(verdicts.get(constant), Some(Some(Some(_)))));
        Ok(found)
    }

    /// The outer `None` marks a candidate that is being judged, and so a cycle.
    fn judge(
        &self,
        constant: &Constant,
        facts: &[Fact],
        level: Unfold,
        verdicts: &mut FxHashMap<Constant, Option<Verdict>>,
    ) -> Option<Verdict> {
        let Some(definition) = self.by_constant.get(constant) else { return Some(None) };
        if let Some(verdict) = verdicts.get(constant) {
            return *verdict;
        }
        verdicts.insert(constant.clone(), None);
        let (mut size, mut logical) = (definition.body.size(), true);
        definition.body.visit(&mut |part| {
            if let Some(inner) = part.as_const().filter(|inner| inner.builtin().is_none()) {
                let verdict = planish_budget::deep(|| self.judge(inner, facts, level, verdicts));
                let (extra, pure) = verdict.map_or((LARGEST, false), |verdict| verdict.unwrap_or((0, false)));
                (size, logical) = (size + extra, logical && pure);
            }
            size <= LARGEST
        });
        let is_predicate = definition.head.ty().uncurried().1.is_bool();
        let wanted = logical
            || level == Unfold::All
            || level == Unfold::Predicates && (is_predicate || facts[definition.index].role() == Role::Definition);
        let verdict = (wanted && size <= LARGEST).then_some((size, logical));
        verdicts.insert(constant.clone(), Some(verdict));
        Some(verdict)
    }

    /// The position of the fact that defines this occurrence of a constant, and the instance of its canonical types.
    pub fn lookup(&self, occurrence: &Term) -> Option<(usize, TypeSubst)> {
        self.matching(occurrence).map(|(definition, types)| (definition.index, types))
    }

    /// Whether the fact at this position is one of the definitions.
    pub fn includes(&self, index: usize) -> bool {
        self.by_constant.values().any(|definition| definition.index == index)
    }

    /// The positions of the definitions that unfolding `formulas` takes, and whether one has variables and is no alias.
    pub(crate) fn used_by<'a>(&'a self, mut formulas: Vec<&'a Term>) -> (FxHashSet<usize>, bool) {
        let (mut used, mut has_variables) = (FxHashSet::default(), false);
        while let Some(formula) = formulas.pop().filter(|_| !self.by_constant.is_empty()) {
            formula.visit(&mut |part| {
                if let Some(definition) = part.as_const().and_then(|constant| self.by_constant.get(constant))
                    && used.insert(definition.index)
                {
                    has_variables |= definition.has_variables && definition.body.builtin().is_none();
                    formulas.push(&definition.body);
                }
                true
            });
        }
        (used, has_variables)
    }

    fn matching(&self, occurrence: &Term) -> Option<(&Definition, TypeSubst)> {
        let TermKind::Const(constant, actual) = occurrence.kind() else { return None };
        let definition = self.by_constant.get(constant)?;
        let TermKind::Const(_, formal) = definition.head.kind() else { return None };
        let mut types = TypeSubst::default();
        formal
            .iter()
            .zip(actual)
            .all(|(formal, actual)| match_type(formal, actual, &mut types))
            .then_some((definition, types))
    }

    /// Whether both sets have the definitions of the same facts.
    pub(crate) fn same_as(&self, other: &Self) -> bool {
        let agrees =
            |(constant, own): (_, &Definition)| other.by_constant.get(constant).is_some_and(|d| d.index == own.index);
        self.by_constant.len() == other.by_constant.len() && self.by_constant.iter().all(agrees)
    }

    /// The βη-normal form of `term` with all definitions unfolded.
    pub(crate) fn unfold(&self, term: &Term) -> Result<Term, Error> {
        if self.by_constant.is_empty() { term.beta_eta() } else { self.replaced(term)?.beta_eta() }
    }

    fn replaced(&self, term: &Term) -> Result<Term, Error> {
        term.replace(&mut |part| {
            let found = self.matching(part);
            found.map(|(definition, types)| self.replaced(&definition.body.subst_types(&types)?)).transpose()
        })
    }
}

/// The constant that `fact` defines, its occurrence at the fact's canonical types, and its value.
fn read(fact: &Fact) -> Result<Option<(Constant, Term, Term)>, Error> {
    let (mut binders, mut formula) = (Vec::new(), fact.formula());
    while let Form::Forall(predicate) = formula.form()
        && let TermKind::Abs(binder, body) = predicate.kind()
    {
        binders.push(binder);
        formula = body;
    }
    let (left, right) = match formula.form() {
        Form::Eq(left, right) => (left, right.clone()),
        Form::Atom if binders.is_empty() => (formula, Builtin::True.term()?),
        Form::Not(left) if binders.is_empty() => (left, Builtin::False.term()?),
        _ => return Ok(None),
    };
    let (head, arguments) = left.spine();
    let Some(constant) = head.as_const().filter(|constant| constant.builtin().is_none()) else { return Ok(None) };
    let is_parameter = |index: usize| {
        arguments.iter().any(|argument| matches!(argument.kind(), TermKind::Bound(found) if *found == index))
    };
    if arguments.len() != binders.len() || right.size() > LARGEST || crate::classes::is_class_atom(head) {
        return Ok(None);
    }
    let shown = head.type_vars();
    if !(0..binders.len()).all(is_parameter) || !fact.type_vars().iter().all(|name| shown.contains(name)) {
        return Ok(None);
    }
    let vars: Vec<Var> =
        (0..).zip(&binders).map(|(n, binder)| Var::new(Name::generated(n), binder.ty.clone())).collect();
    let opened = fact.body(&vars)?;
    let body = match opened.form() {
        Form::Eq(left, right) => {
            let params: Vec<Var> = left.spine().1.iter().filter_map(|argument| argument.as_var().cloned()).collect();
            right.abstracted_over(&params)?
        }
        _ => right,
    };
    let types = canonical_types(fact);
    Ok(Some((constant.clone(), head.subst_types(&types)?, body.subst_types(&types)?.beta_eta()?)))
}
