//! Instances of clauses in which a function variable is applied, found by higher-order unification.
//!
//! A clause is unified with itself, to solve its denied equations, and with the literals of the goal. A predicate
//! variable also gets the values that make it Leibniz equality, truth and falsity.

use planish_hol::{Builtin, Error, Form, Term, TermKind, TermSubst, Var};
use rustc_hash::FxHashSet;

use crate::Source;
use crate::arity::is_clause_variable;
use crate::clausify::{Clausifier, Path, Standing};
use crate::generated::clause_vars;
use crate::helpers::numbered;
use crate::unification::Unification;

/// The most clauses that are looked at, and the most instances, in one round.
const CLAUSES: usize = 40;
const INSTANCES: usize = 60;
const PER_CLAUSE: usize = 10;
const GOAL_LITERALS: usize = 12;
/// The most nodes that unification builds for one encoding. Each costs about as much as four others.
const FUEL: usize = 200_000;

type Literals = Vec<(bool, Term)>;

pub(crate) fn applies_variable(term: &Term) -> bool {
    term.has_generated_vars() && term.any(|part| matches!(part.kind(), TermKind::App(f, _) if is_clause_variable(f)))
}

impl Clausifier<'_> {
    /// Adds instances of the clauses so far, then of those instances, for as many rounds as the options say.
    pub(crate) fn instantiate_flex_clauses(&mut self) -> Result<(), Error> {
        let mut fuel = (self.meter.left() * crate::work::NODES_PER_UNIT / 16).min(FUEL as u64) as usize;
        let (mut first, mut done) = (0, FxHashSet::default());
        for _ in 0..self.options.unify {
            let (last, mut left) = (self.drafts.len(), INSTANCES);
            let targets = self.goal_literals()?;
            let is_candidate = |&index: &usize| {
                let draft = &self.drafts[index];
                let has_function =
                    |(_, atom): &(bool, Term)| clause_vars(atom).iter().any(|var| var.ty.as_fun().is_some());
                !matches!(*draft.derivation.source, Source::Definition) && draft.literals.iter().any(has_function)
            };
            for index in (first..last).filter(is_candidate).take(CLAUSES).collect::<Vec<_>>() {
                let (literals, standing) = (self.drafts[index].literals.clone(), self.drafts[index].standing);
                let mut taken = 0;
                for subst in self.candidates(&literals, &targets, standing, &mut fuel)? {
                    let formula = self.generated.unfold(&as_formula(&literals)?.subst(&subst)?)?;
                    if taken < PER_CLAUSE && left > 0 && done.insert(numbered(&formula)?) {
                        (taken, left) = (taken + 1, left - 1);
                        let parent = self.drafts[index].derivation.clone();
                        let source = Source::Instance { parent, literals: literals.clone(), subst };
                        self.add(source, &formula, Path::default(), standing)?;
                    }
                }
            }
            first = last;
        }
        Ok(())
    }

    /// The goal's literals that have a rigid head, with λs in place of their lifted constants.
    fn goal_literals(&self) -> Result<Literals, Error> {
        let mut found = Literals::new();
        for (positive, atom) in self.drafts.iter().filter(|draft| draft.standing.goal).flat_map(|draft| &draft.literals)
        {
            if found.len() < GOAL_LITERALS
                && !is_clause_variable(atom.head())
                && self.generated.purpose(atom).is_none_or(|purpose| purpose == crate::Purpose::Skolem)
            {
                let literal = (*positive, self.generated.unfold(atom)?);
                found.extend((!found.contains(&literal)).then_some(literal));
            }
        }
        Ok(found)
    }

    fn candidates(
        &mut self,
        literals: &Literals,
        targets: &Literals,
        standing: Standing,
        fuel: &mut usize,
    ) -> Result<Vec<TermSubst>, Error> {
        let literals = literals.iter().map(|(positive, atom)| Ok((*positive, self.generated.unfold(atom)?)));
        let literals = literals.collect::<Result<Literals, Error>>()?;
        self.charge(literals.iter().map(|(_, atom)| 8 * atom.size()).sum())?;
        if !literals.iter().any(|(_, atom)| applies_variable(atom)) {
            return Ok(Vec::new());
        }
        let vars = clause_vars(&as_formula(&literals)?);
        let sides = |atom: &Term| match atom.form() {
            Form::Eq(s, t) => Some((s.clone(), t.clone())),
            _ => None,
        };
        let denied: Vec<_> =
            literals.iter().filter(|(positive, _)| !positive).filter_map(|(_, atom)| sides(atom)).collect();
        let mut problems = vec![(denied.clone(), true)];
        problems.extend(denied.iter().filter(|_| denied.len() > 1).map(|equation| (vec![equation.clone()], true)));
        for (positive, atom) in literals.iter().filter(|(_, atom)| applies_variable(atom)) {
            for (_, target) in targets.iter().filter(|(sign, target)| sign != positive && target != atom) {
                if is_clause_variable(atom.head()) || atom.head() == target.head() {
                    problems.push((vec![(atom.clone(), target.clone())], false));
                }
                if let Some(((s, t), (u, v))) = sides(atom).zip(sides(target)).filter(|_| atom.head() == target.head())
                {
                    problems.push((vec![(s, v), (t, u)], false));
                }
            }
        }
        let mut found = leibniz(&literals)?;
        for (equations, whole) in problems.into_iter().filter(|(equations, _)| !equations.is_empty()).take(PER_CLAUSE) {
            self.charge(40)?;
            let before = *fuel;
            let unifiers = Unification::run(&vars, equations, fuel, &mut self.fresh)?;
            self.charge(4 * (before - *fuel))?;
            for values in unifiers {
                let is_new = |(var, value): &(Var, Term)| var.ty.as_fun().is_some() && !is_clause_variable(value);
                let pairs: Vec<(Var, Term)> = vars.iter().cloned().zip(values).collect();
                if pairs.iter().any(is_new) {
                    // Against another clause, first-order variables stay general: the search unifies them.
                    found.push(TermSubst::new(pairs.into_iter().filter(|pair| whole || is_new(pair)))?);
                }
            }
        }
        for (positive, atom) in literals.iter().filter(|_| standing.goal) {
            if let Some(var) = atom.head().as_var().filter(|var| var.name.is_generated()) {
                let params: Vec<Var> = var.ty.uncurried().0.into_iter().map(|ty| self.variable(ty)).collect();
                let value = if *positive { Builtin::False } else { Builtin::True }.term()?;
                found.push(TermSubst::new([(var.clone(), value.abstracted_over(&params)?)])?);
            }
        }
        Ok(found)
    }
}

/// For `¬ P s ∨ P t`, the values `λx. x = s` and `λx. x ≠ t`, and likewise for all of several arguments and for each.
fn leibniz(literals: &Literals) -> Result<Vec<TermSubst>, Error> {
    let mut found = Vec::new();
    for (positive, atom) in literals {
        let (head, arguments) = atom.spine();
        let Some(var) = head.as_var().filter(|var| var.name.is_generated()) else { continue };
        let has_partner = literals.iter().any(|(sign, other)| sign != positive && other.head() == head);
        if !has_partner || arguments.iter().any(|argument| argument.contains(var)) {
            continue;
        }
        let params: Vec<Var> = (0..)
            .zip(&arguments)
            .map(|(n, part)| Var::new(planish_hol::Name::generated(n), part.ty().clone()))
            .collect();
        let equations = params.iter().zip(arguments).map(|(param, part)| Term::equals(param.term(), part.clone()));
        let mut tests = equations.collect::<Result<Vec<_>, _>>()?;
        if let [first, rest @ ..] = &tests[..]
            && !rest.is_empty()
        {
            tests.insert(0, rest.iter().cloned().try_fold(first.clone(), Term::and)?);
        }
        for same in tests {
            let body = if *positive { same.negated()? } else { same };
            found.push(TermSubst::new([(var.clone(), body.abstracted_over(&params)?)])?);
        }
    }
    Ok(found)
}

/// The clause as `L₁ᶜ ⟶ … ⟶ Lₙᶜ ⟶ F`, where `Lᶜ` is the contrary of `L`.
fn as_formula(literals: &[(bool, Term)]) -> Result<Term, Error> {
    literals.iter().try_rfold(Builtin::False.term()?, |rest, (positive, atom)| {
        Term::implies(if *positive { atom.negated()? } else { atom.clone() }, rest)
    })
}
