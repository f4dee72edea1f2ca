//! Rules of induction, known by their shape: `P 0 ⟶ (∀n. P n ⟶ P (Suc n)) ⟶ P n`, or `finite A ⟶ … ⟶ P A`.

use planish_encode::{Matcher, Mode, canonical_types};
use planish_hol::{Constant, Error, Fact, Form, Logic, Term, TermKind, Theorem, Var};

/// No larger fact is taken for a rule.
const LARGEST: usize = 5000;
/// One rule gives at most this many ways to choose its subjects.
const MOST_WAYS: usize = 12;

/// `cases, sides ⊢ predicate subjects`
pub(super) struct Schema {
    pub theorem: Theorem,
    /// All its variables, those of the fact first.
    pub vars: Vec<Var>,
    pub predicate: Var,
    pub subjects: Vec<Var>,
    /// The premises that are to be proved: those with the predicate, and those with no variable, such as classes.
    pub cases: Vec<Term>,
    /// The others, which the goal must have among its own.
    pub sides: Vec<Term>,
}

/// Values for all variables of a schema but its predicate, and the positions of the premises that are its sides.
pub(super) struct Way<'a> {
    pub matcher: Matcher<'a>,
    pub subjects: Vec<Term>,
    pub sides: Vec<usize>,
}

impl Schema {
    /// The schema that `fact` states, if it is one.
    pub(super) fn of(logic: &Logic, fact: &Fact) -> Result<Option<Self>, Error> {
        if fact.formula().size() > LARGEST || !concludes_variable(fact.formula()) {
            return Ok(None);
        }
        let general = logic.subst_types(&canonical_types(fact), &logic.fact(fact)?)?;
        let (theorem, vars, premises) = logic.strip(general, usize::MAX)?;
        let Some(predicate) = theorem.conclusion().head().as_var().cloned() else { return Ok(None) };
        let is_case = |premise: &Term| premise.contains(&predicate) || !vars.iter().any(|var| premise.contains(var));
        let (cases, sides): (Vec<_>, Vec<_>) = premises.into_iter().partition(is_case);
        let mut subjects: Vec<Var> = Vec::new();
        for argument in theorem.conclusion().spine().1 {
            let is_subject =
                |var: &&Var| vars.contains(var) && !subjects.contains(var) && !cases.iter().any(|it| it.contains(var));
            let Some(subject) = argument.as_var().filter(is_subject) else { return Ok(None) };
            subjects.push(subject.clone());
        }
        let is_bound =
            |var: &Var| *var == predicate || subjects.contains(var) || sides.iter().any(|it| it.contains(var));
        let fits = !subjects.is_empty()
            && cases.iter().any(|case| case.contains(&predicate))
            && vars.iter().all(is_bound)
            && sides.iter().all(|side| side.head().as_const().is_some());
        Ok(fits.then_some(Self { theorem, vars, predicate, subjects, cases, sides }))
    }

    /// The constants that head the arguments of the predicate at `place` in the cases, such as `0` and `Suc`.
    pub(super) fn constructors(&self, place: usize) -> Vec<&Constant> {
        let mut found = Vec::new();
        for part in self.cases.iter().flat_map(Term::subterms).filter(|part| part.ty().is_bool()) {
            let (head, arguments) = part.spine();
            let constant = arguments.get(place).and_then(|argument| argument.head().as_const());
            found.extend(constant.filter(|it| head.as_var() == Some(&self.predicate) && !found.contains(it)));
        }
        found
    }

    /// The ways to find its sides among `premises`, and its subjects among `movable`.
    pub(super) fn ways(&self, premises: &[Term], movable: &[Term]) -> Result<Vec<Way<'_>>, Error> {
        let matcher = Matcher::new(&self.vars, Mode::Rule { polymorphic: true });
        let mut ways = vec![Way { matcher, subjects: Vec::new(), sides: Vec::new() }];
        for side in &self.sides {
            ways = extended(&ways, side, premises, |way, place| way.sides.push(place))?;
        }
        for subject in &self.subjects {
            ways = extended(&ways, &subject.term(), movable, |way, place| way.subjects.push(movable[place].clone()))?;
            ways.retain(|way| way.subjects.split_last().is_none_or(|(last, others)| !others.contains(last)));
        }
        Ok(ways)
    }
}

/// Each of `ways` with each of `targets` that `pattern` matches, whose position `note` gets.
fn extended<'a>(
    ways: &[Way<'a>],
    pattern: &Term,
    targets: &[Term],
    note: impl Fn(&mut Way, usize),
) -> Result<Vec<Way<'a>>, Error> {
    let mut found = Vec::new();
    for (way, (place, target)) in ways.iter().flat_map(|way| targets.iter().enumerate().map(move |it| (way, it))) {
        let mut matcher = way.matcher.clone();
        // The matcher does not look at the arguments of a function variable that has a value.
        if found.len() < MOST_WAYS
            && matcher.extend(pattern, target)?
            && matcher.instance(pattern)?.beta_eta()? == target.beta_eta()?
        {
            let mut way = Way { matcher, subjects: way.subjects.clone(), sides: way.sides.clone() };
            note(&mut way, place);
            found.push(way);
        }
    }
    Ok(found)
}

/// Whether a bound variable is applied after all quantifiers and premises of `formula`.
fn concludes_variable(mut formula: &Term) -> bool {
    loop {
        formula = match formula.form() {
            Form::Implies(_, rest) => rest,
            Form::Forall(predicate) => match predicate.kind() {
                TermKind::Abs(_, body) => body,
                _ => return matches!(predicate.head().kind(), TermKind::Bound(_)),
            },
            _ => return formula.size() > 1 && matches!(formula.head().kind(), TermKind::Bound(_)),
        };
    }
}
