//! From theorems to rewrite rules.

use std::cell::Cell;
use std::rc::Rc;

use planish_encode::{Matcher, Mode, canonical_types};
use planish_hol::{Builtin, Error, Fact, Form, Logic, Name, Term, Theorem, Var};

use super::laws::Law;
use super::order::head_name;

static OR_LEFT: Law = Law::new("(p ∨ q) = (¬q ⟶ p)");
static OR_RIGHT: Law = Law::new("(p ∨ q) = (¬p ⟶ q)");
static CONTRAPOSITIVE: Law = Law::new("(p ⟶ ¬q) = (q ⟶ ¬p)");

/// A theorem, and the variables for all of whose values it holds.
pub(super) type General = (Theorem, Vec<Var>);

/// `conditions ⊢ left = right`, for all values of `vars`.
pub(super) struct Rule {
    pub theorem: Theorem,
    pub left: Term,
    pub right: Term,
    pub head: Name,
    /// The number of arguments of `left`.
    pub arity: usize,
    pub conditions: Vec<Term>,
    /// For the rule of a fact, the first of these are the fact's variables.
    pub vars: Vec<Var>,
    pub source: Source,
    pub kind: Kind,
    /// Set once the rule has looped. It is then not applied inside its own result.
    pub loops: Cell<bool>,
}

/// Where a rule comes from.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Source {
    /// A premise of the goal. Its types are fixed.
    Premise,
    /// The fact at this position, with this many of its variables opened.
    Fact(usize, usize),
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Plain,
    /// Its sides differ only in the order of the variables, so it applies only where the term gets smaller.
    Permutative,
    /// It applies to every use of a constant.
    Definition,
}

impl Rule {
    /// A match that has no values yet.
    pub(super) fn start(&self) -> Matcher<'_> {
        Matcher::new(&self.vars, Mode::Rule { polymorphic: self.source != Source::Premise })
    }

    /// Rules with a higher rank are tried first.
    pub(super) fn rank(&self) -> (usize, usize) {
        let symbols = self.left.subterms().filter_map(Term::as_const).count();
        (self.arity, 2 * symbols + usize::from(self.kind != Kind::Definition))
    }
}

/// The theorem of `fact` at its canonical types, with new variables for its own.
pub(super) fn open(logic: &Logic, fact: &Fact) -> Result<General, Error> {
    let types = canonical_types(fact);
    let vars: Vec<Var> = fact.variables().iter().map(|var| logic.variable(&types.apply(&var.ty))).collect();
    let general = logic.subst_types(&types, &logic.fact(fact)?)?;
    Ok((vars.iter().try_fold(general, |theorem, var| logic.specialize(&theorem, &var.term()))?, vars))
}

/// Takes a theorem apart into rules.
pub(super) fn rules_of(logic: &Logic, (theorem, vars): General, source: Source) -> Result<Vec<Rc<Rule>>, Error> {
    let mut maker = RuleMaker { logic, source, vars, conditions: Vec::new(), rules: Vec::new() };
    let is_compound = !matches!(theorem.conclusion().form(), Form::Atom | Form::Not(_) | Form::Eq(..) | Form::And(..));
    if is_compound && source == Source::Premise {
        maker.add(logic.equals_true(&theorem)?)?;
    }
    maker.take_apart(&theorem)?;
    Ok(maker.rules)
}

struct RuleMaker<'a> {
    logic: &'a Logic,
    source: Source,
    vars: Vec<Var>,
    conditions: Vec<Term>,
    rules: Vec<Rc<Rule>>,
}

impl RuleMaker<'_> {
    fn take_apart(&mut self, theorem: &Theorem) -> Result<(), Error> {
        let (logic, vars) = (self.logic, self.vars.len());
        theorem.conclusion().descend(|| match theorem.conclusion().form() {
            Form::True => Ok(()),
            Form::And(..) => {
                let (left, right) = logic.and_elim(theorem)?;
                self.take_apart(&left).and_then(|()| self.take_apart(&right))
            }
            Form::Forall(predicate) => {
                let var = self.variable(predicate)?;
                self.take_apart(&logic.specialize(theorem, &var)?)
            }
            Form::Implies(_, conclusion) => {
                if let Form::Not(_) = conclusion.form() {
                    self.conditional(&CONTRAPOSITIVE.on(logic, theorem)?)?;
                }
                self.conditional(theorem)
            }
            Form::Or(..) => {
                self.conditional(&OR_LEFT.on(logic, theorem)?)?;
                self.conditional(&OR_RIGHT.on(logic, theorem)?)
            }
            Form::Not(_) => self.add(logic.equals_false(theorem)?),
            Form::Eq(left, right) => self.equation(theorem, left, right),
            _ => self.add(logic.equals_true(theorem)?),
        })?;
        self.vars.truncate(vars);
        Ok(())
    }

    fn conditional(&mut self, implication: &Theorem) -> Result<(), Error> {
        let Form::Implies(premise, _) = implication.conclusion().form() else { return Ok(()) };
        let (before, premise) = (self.conditions.len(), self.condition(premise)?);
        self.take_apart(&self.logic.modus_ponens(implication, &premise)?)?;
        self.conditions.truncate(before);
        Ok(())
    }

    fn variable(&mut self, predicate: &Term) -> Result<Term, Error> {
        let var = self.logic.variable(predicate.domain()?);
        self.vars.push(var.clone());
        Ok(var.term())
    }

    /// Proves `premise` from its conjuncts, which become conditions. Its existential variables become the rule's.
    fn condition(&mut self, premise: &Term) -> Result<Theorem, Error> {
        let logic = self.logic;
        premise.descend(|| match premise.form() {
            Form::And(p, q) => logic.and_intro(&self.condition(p)?, &self.condition(q)?),
            Form::Exists(predicate) => {
                let var = self.variable(predicate)?;
                logic.exists_intro(predicate, &var, &self.condition(&predicate.beta(&var)?)?)
            }
            _ => {
                self.conditions.push(premise.clone());
                logic.assume(premise)
            }
        })
    }

    fn equation(&mut self, theorem: &Theorem, left: &Term, right: &Term) -> Result<(), Error> {
        let is_fixed = |side: &Term| side.as_var().is_some_and(|var| !self.vars.contains(var));
        let prefers_right = self.source == Source::Premise
            && !is_fixed(left)
            && (is_fixed(right) || !left.has_free_vars() && right.has_free_vars());
        let (forward, backward) = (self.can_rewrite(left, right), self.can_rewrite(right, left));
        if backward && (prefers_right || !forward) {
            self.add(self.logic.sym(theorem)?)
        } else if forward {
            self.add(theorem.clone())
        } else {
            self.add(self.logic.equals_true(theorem)?)
        }
    }

    fn can_rewrite(&self, from: &Term, to: &Term) -> bool {
        let is_determined = |var: &Var| from.contains(var) || self.conditions.iter().any(|it| determines(it, var));
        self.rigid_head(from).is_some()
            && self.vars.iter().all(|var| !to.contains(var) || is_determined(var))
            && !to.any(|part| part == from)
    }

    fn rigid_head<'t>(&self, term: &'t Term) -> Option<&'t Name> {
        let is_value = matches!(term.form(), Form::True | Form::False);
        head_name(term).filter(|_| !is_value && term.head().as_var().is_none_or(|var| !self.vars.contains(var)))
    }

    /// Adds the rule of an equation, and its variants.
    fn add(&mut self, equation: Theorem) -> Result<(), Error> {
        let logic = self.logic;
        if let Form::Eq(a, b) = equation.sides()?.0.form() {
            let flipped = Term::equals(b.clone(), a.clone())?;
            let forward = logic.sym(&logic.assume(&flipped)?)?;
            let symmetry = logic.deduct_antisym(&logic.sym(&logic.assume(forward.conclusion())?)?, &forward)?;
            if flipped != *equation.right()? {
                self.push(logic.trans(&symmetry, &equation)?)?;
            }
        }
        if self.push(equation.clone())? == Some(Kind::Definition) {
            self.push(logic.unapplied(equation)?)?;
        }
        Ok(())
    }

    fn push(&mut self, theorem: Theorem) -> Result<Option<Kind>, Error> {
        let (left, right) = theorem.sides().map(|(left, right)| (left.clone(), right.clone()))?;
        let Some(head) = self.rigid_head(&left).cloned() else { return Ok(None) };
        let (arity, kind) = (left.spine().1.len(), self.kind(&left, &right)?);
        let (conditions, vars, source) = (self.conditions.clone(), self.vars.clone(), self.source);
        let loops = Cell::new(false);
        self.rules.push(Rc::new(Rule { theorem, left, right, head, arity, conditions, vars, source, kind, loops }));
        Ok(Some(kind))
    }

    fn kind(&self, left: &Term, right: &Term) -> Result<Kind, Error> {
        let generalizes = |a, b| Matcher::new(&self.vars, Mode::Rule { polymorphic: false }).extend(a, b);
        if left.size() == right.size() && generalizes(left, right)? && generalizes(right, left)? {
            return Ok(Kind::Permutative);
        }
        let (head, arguments) = left.spine();
        let is_parameter = |(place, argument): (usize, &&Term)| {
            argument.as_var().is_some_and(|var| self.vars.contains(var)) && !arguments[..place].contains(argument)
        };
        let defines = self.conditions.is_empty()
            && !arguments.is_empty()
            && head.builtin() != Some(Builtin::Eq)
            && arguments.iter().enumerate().all(is_parameter)
            && !right.any(|part| part == head);
        Ok(if defines { Kind::Definition } else { Kind::Plain })
    }
}

/// Whether matching `condition` with a premise can give `var` a value that does not undo the rewriting.
fn determines(condition: &Term, var: &Var) -> bool {
    condition.contains(var) && !matches!(condition.form(), Form::Forall(_))
}
