//! Refutes premises by simplifying each with the others, and by splitting into cases.

use std::collections::VecDeque;

use planish_budget::deep;
use planish_hol::{Builtin, Form, Lemma, Name, Term, Theorem, Var};

use super::exhaustion::Exhaustion;
use super::existentials::exists_elim;
use super::laws::Law;
use super::rewrite::{Premise, Rewriter};
use crate::work::Halt;

/// How many splits one branch may have.
const DEEPEST: usize = 14;
/// How often the premises are gone through before a split.
const ROUNDS: usize = 4;

/// For each formula that splits, what follows if `p` holds, and what follows if it does not.
static SPLITS: [[Law; 2]; 4] = [
    [Law::new("p ∨ q, p ⊢ T"), Law::new("p ∨ q, ¬p ⊢ q")],
    [Law::new("p ⟶ q, p ⊢ q"), Law::new("p ⟶ q, ¬p ⊢ T")],
    [Law::new("p = q, p ⊢ q"), Law::new("p = q, ¬p ⊢ ¬q")],
    [Law::new("¬(p = q), p ⊢ ¬q"), Law::new("¬(p = q), ¬p ⊢ q")],
];

/// `⊢ F`, or `None` if a branch stays open.
pub(super) type Refuted = Result<Option<Theorem>, Halt>;

/// What gets the premises of a branch that simplification leaves open.
pub(super) type Closer<'c> = dyn FnMut(&mut Rewriter, &[Premise]) -> Refuted + 'c;

pub(super) struct Branches<'r, 'a> {
    pub rewriter: &'r mut Rewriter<'a>,
    pub closer: &'r mut Closer<'r>,
    /// The facts by which a variable is split into cases, when nothing else is left to split.
    pub exhaustions: &'r [Exhaustion],
    /// How many more variables the present branch may split.
    pub variables: usize,
}

impl Branches<'_, '_> {
    /// Refutes `new` and `old`, of which the latter are in normal form for each other.
    pub(super) fn refute(&mut self, new: Vec<Theorem>, mut old: VecDeque<Premise>, depth: usize) -> Refuted {
        let mut witnesses = Vec::new();
        let mut falsity = self.saturate(new, &mut old, &mut witnesses)?;
        if falsity.is_none() {
            falsity = deep(|| self.split(old, depth))?;
        }
        let Some(falsity) = falsity else { return Ok(None) };
        let logic = self.rewriter.logic;
        let close = |falsity: Theorem, (exists, var): &(Theorem, Var)| {
            let is_needed = falsity.hypotheses().iter().any(|hypothesis| hypothesis.contains(var));
            if is_needed { exists_elim(logic, exists, var, &falsity) } else { Ok(falsity) }
        };
        Ok(Some(witnesses.iter().try_rfold(falsity, close)?))
    }

    /// Adds `new` to `premises`, and simplifies each with the others.
    fn saturate(
        &mut self,
        new: Vec<Theorem>,
        premises: &mut VecDeque<Premise>,
        witnesses: &mut Vec<(Theorem, Var)>,
    ) -> Refuted {
        for theorem in new {
            let theorem = self.rewriter.restate(&theorem, premises.iter().cloned())?.unwrap_or(theorem);
            if let Some(falsity) = self.add(theorem, premises, witnesses)? {
                return Ok(Some(falsity));
            }
        }
        for _ in 0..ROUNDS {
            let mut changed = false;
            for _ in 0..premises.len() {
                let Some(premise) = premises.pop_front() else { break };
                let Some(theorem) = self.rewriter.restate(&premise.theorem, premises.iter().cloned())? else {
                    premises.push_back(premise);
                    continue;
                };
                changed = true;
                if let Some(falsity) = self.add(theorem, premises, witnesses)? {
                    return Ok(Some(falsity));
                }
            }
            if !changed {
                break;
            }
        }
        Ok(None)
    }

    /// Takes `theorem` apart as far as that needs no split.
    fn add(
        &mut self,
        theorem: Theorem,
        premises: &mut VecDeque<Premise>,
        witnesses: &mut Vec<(Theorem, Var)>,
    ) -> Refuted {
        let (logic, mut stack) = (self.rewriter.logic, vec![theorem]);
        while let Some(theorem) = stack.pop() {
            self.rewriter.meter.spend(300)?;
            match theorem.conclusion().form() {
                Form::True => {}
                Form::False => return Ok(Some(theorem)),
                Form::And(..) => {
                    let (left, right) = logic.and_elim(&theorem)?;
                    stack.extend([right, left]);
                }
                Form::Exists(predicate) => {
                    // A finisher would take a generated name for a clause variable. No input has a name with a space.
                    let known = &mut self.rewriter.uses.witnesses;
                    let var = Var::new(Name::new(&format!("witness {}", known.len())), predicate.domain()?.clone());
                    known.push(var.clone());
                    stack.push(logic.assume(&predicate.beta(&var.term())?)?);
                    self.rewriter.meter.spend(20 * predicate.size())?;
                    witnesses.push((theorem, var));
                }
                _ => premises.push_back(self.rewriter.premise(theorem)?),
            }
        }
        Ok(None)
    }

    fn split(&mut self, mut premises: VecDeque<Premise>, depth: usize) -> Refuted {
        let logic = self.rewriter.logic;
        if depth >= DEEPEST {
            return (self.closer)(self.rewriter, premises.make_contiguous());
        }
        let unequal =
            premises.iter().enumerate().find_map(|(place, it)| Some((place, unequal_functions(&it.theorem)?)));
        if let Some((place, (f, g))) = unequal {
            let pointwise = logic.app(&logic.refl(&Builtin::Not.term()?)?, &logic.lemma(Lemma::Pointwise, &[f, g])?)?;
            let differ = logic.eq_mp(&pointwise, &premises[place].theorem)?;
            premises.remove(place);
            return self.refute(vec![differ], premises, depth + 1);
        }
        let splits =
            premises.iter().enumerate().filter_map(|(place, it)| Some((splitting(it.theorem.conclusion())?, place)));
        let formula = splits.min_by_key(|((kind, _), place)| (std::cmp::Reverse(*kind == 3), *kind, *place));
        let formula = formula.map(|((kind, p), place)| (kind, p.clone(), place));
        let condition = premises.iter().find_map(|premise| condition(premise.theorem.conclusion())).cloned();
        let (p, source) = match (formula, condition) {
            (Some((kind, p, place)), _) => (p, premises.remove(place).map(|premise| (premise.theorem, &SPLITS[kind]))),
            (None, Some(condition)) => (condition, None),
            (None, None) => return self.split_variable(premises, depth),
        };
        let mut case = |literal: &Term, side: usize| {
            let assumed = logic.assume(literal)?;
            let follows =
                source.as_ref().map(|(theorem, laws)| laws[side].on(logic, &[theorem, &assumed])).transpose()?;
            let mut premises = premises.clone();
            if source.is_none() {
                // The condition is put in as it stands, since its normal form may not decide it.
                let decided = self.rewriter.premise(assumed.clone())?;
                let mut new = vec![assumed];
                for premise in std::mem::take(&mut premises) {
                    match self.rewriter.restate(&premise.theorem, [decided.clone()])? {
                        Some(theorem) => new.push(theorem),
                        None => premises.push_back(premise),
                    }
                }
                return self.refute(new, premises, depth + 1);
            }
            self.refute([assumed].into_iter().chain(follows).collect(), premises, depth + 1)
        };
        let Some(first) = case(&p, 0)? else { return Ok(None) };
        let Some(second) = case(&p.negated()?, 1)? else { return Ok(None) };
        Ok(Some(logic.prove_hyp(&logic.not_intro(&p, &first)?, &second)))
    }

    /// Tries the cases of each variable in turn by simplification alone, and then the closer on the unsplit branch.
    fn split_variable(&mut self, mut premises: VecDeque<Premise>, depth: usize) -> Refuted {
        let (logic, variables) = (self.rewriter.logic, self.variables);
        let mut vars: Vec<Var> = Vec::new();
        for premise in premises.iter().filter(|_| variables > 0 && !self.exhaustions.is_empty()) {
            let new: Vec<Var> =
                premise.theorem.conclusion().free_vars().into_iter().filter(|var| !vars.contains(var)).collect();
            vars.extend(new);
        }
        let is_side =
            |var: &Var, (left, right): (&Term, &Term)| left.as_var() == Some(var) || right.as_var() == Some(var);
        vars.retain(|var| {
            !premises.iter().any(|premise| premise.theorem.sides().is_ok_and(|sides| is_side(var, sides)))
        });
        for var in &vars {
            let mut fitting = self.exhaustions.iter().map(|exhaustion| exhaustion.at(logic, var));
            let Some(cases) = fitting.find_map(Result::transpose).transpose()? else { continue };
            let mut inner = Branches {
                rewriter: self.rewriter,
                closer: &mut |_, _| Ok(None),
                exhaustions: self.exhaustions,
                variables: variables - 1,
            };
            if let Some(falsity) = inner.refute(vec![cases], premises.clone(), depth + 1)? {
                return Ok(Some(falsity));
            }
        }
        (self.closer)(self.rewriter, premises.make_contiguous())
    }
}

fn unequal_functions(theorem: &Theorem) -> Option<(&Term, &Term)> {
    let Form::Not(equation) = theorem.conclusion().form() else { return None };
    let Form::Eq(f, g) = equation.form() else { return None };
    f.ty().as_fun().map(|_| (f, g))
}

/// The place in [`SPLITS`] for `formula`, and its `p`.
fn splitting(formula: &Term) -> Option<(usize, &Term)> {
    match formula.form() {
        Form::Or(p, _) => Some((0, p)),
        Form::Implies(p, _) => Some((1, p)),
        Form::Eq(p, _) if p.ty().is_bool() => Some((2, p)),
        Form::Not(inner) => splitting(inner).filter(|(kind, _)| *kind == 2).map(|(_, p)| (3, p)),
        _ => None,
    }
}

/// The first condition of an `if` in `formula` that has no bound variable.
fn condition(formula: &Term) -> Option<&Term> {
    let mut found = None;
    formula.visit(&mut |part| {
        if let planish_hol::TermKind::App(head, condition) = part.kind()
            && head.builtin() == Some(Builtin::If)
            && !condition.is_loose()
            && !matches!(condition.form(), Form::True | Form::False)
        {
            found = found.or(Some(condition));
        }
        found.is_none()
    });
    found
}
