//! The schematic theorems from which the derived rules are instantiated.

use std::sync::OnceLock;

use super::Logic;
use crate::kernel::{choice_axiom, eta_axiom};
use crate::{Builtin, Error, Form, Term, TermSubst, Theorem, Type, TypeSubst, Var};

/// A schematic theorem. Its variables are, in order, the first few of `p q`, of `P x`, of `f g`, or of `x y`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lemma {
    /// `⊢ T`
    True,
    /// `⊢ ¬F`
    NotFalse,
    /// `F ⊢ p`
    FalseElim,
    /// `p, q ⊢ p ∧ q`
    And,
    /// `p ∧ q ⊢ p`
    AndLeft,
    /// `p ∧ q ⊢ q`
    AndRight,
    /// `¬p ⊢ ¬(p ∧ q)`
    NotAndLeft,
    /// `¬q ⊢ ¬(p ∧ q)`
    NotAndRight,
    /// `p ⊢ p ∨ q`
    OrLeft,
    /// `q ⊢ p ∨ q`
    OrRight,
    /// `¬p, ¬q ⊢ ¬(p ∨ q)`
    NotOr,
    /// `⊢ ((p ∧ q) = p) = (p ⟶ q)`
    ImpliesDefinition,
    /// `p ⟶ q, p ⊢ q`
    ModusPonens,
    /// `¬p ⊢ p ⟶ q`
    ImpliesLeft,
    /// `q ⊢ p ⟶ q`
    ImpliesRight,
    /// `p, ¬q ⊢ ¬(p ⟶ q)`
    NotImplies,
    /// `¬p, p ⊢ F`
    Contradiction,
    /// `⊢ (p = F) = ¬p`
    NotAsEquation,
    /// `¬p ⊢ p = F`
    EqualsFalse,
    /// `p ⊢ ¬¬p`
    NotNot,
    /// `p, q ⊢ p = q`
    BothTrue,
    /// `¬p, ¬q ⊢ p = q`
    BothFalse,
    /// `p, ¬q ⊢ ¬(p = q)`
    OnlyLeft,
    /// `¬p, q ⊢ ¬(p = q)`
    OnlyRight,
    /// `⊢ p ∨ ¬p`
    ExcludedMiddle,
    /// `⊢ (¬p = F) = p`
    Classical,
    /// `⊢ (P = λx. T) = ∀P`
    ForallDefinition,
    /// `∀P ⊢ P x`
    Instance,
    /// `¬ P x ⊢ ¬∀P`
    NotForall,
    /// `P (ε y. ¬ P y) ⊢ ∀P`
    Forall,
    /// `P x ⊢ ∃P`
    Exists,
    /// `¬ P (ε P) ⊢ ¬∃P`
    NotExists,
    /// `P x ⊢ P (ε P)`
    Choice,
    /// `⊢ (λx. f x) = f`
    Eta,
    /// `⊢ (f = g) = ∀x. f x = g x`
    Pointwise,
    /// `⊢ if T x y = x`
    IfTrue,
    /// `⊢ if F x y = y`
    IfFalse,
}

/// A lemma with its variables. Each is proved once, with its steps recorded, and never changed.
struct Schema {
    vars: Vec<Var>,
    theorem: Theorem,
}

impl Logic {
    /// `lemma` with `terms` for its variables.
    pub fn lemma(&self, lemma: Lemma, terms: &[&Term]) -> Result<Theorem, Error> {
        static SCHEMAS: [OnceLock<Result<Schema, Error>>; Lemma::IfFalse as usize + 1] =
            [const { OnceLock::new() }; Lemma::IfFalse as usize + 1];
        self.poll(terms.iter().map(|term| term.size()).sum(), 0)?;
        let schema = SCHEMAS[lemma as usize].get_or_init(|| prove(lemma)).as_ref().map_err(Error::clone)?;
        let Some((first, term)) = schema.vars.first().zip(terms.first()) else { return Ok(schema.theorem.clone()) };
        let mut types = TypeSubst::default();
        // A mismatch shows when the terms are substituted.
        types.match_type(&first.ty, term.ty(), Type::has_vars);
        let vars = schema.vars.iter().map(|var| Var::new(var.name.clone(), types.apply(&var.ty)));
        self.subst(&types, &TermSubst::new(vars.zip(terms.iter().copied().cloned()))?, &schema.theorem)
    }
}

fn prove(lemma: Lemma) -> Result<Schema, Error> {
    let logic = Logic::new(true);
    let a = Type::var("A");
    let pair = |names: [&str; 2], ty: Type| names.map(|name| Var::new(name, ty.clone()));
    let (vars, prove): (_, fn(&Logic, Lemma, &Term, &Term) -> _) = match lemma {
        Lemma::IfTrue | Lemma::IfFalse => (pair(["x", "y"], a), conditional),
        Lemma::Eta | Lemma::Pointwise => (pair(["f", "g"], Type::fun(a, Type::var("B"))), functional),
        _ if lemma as usize >= Lemma::ForallDefinition as usize => {
            ([Var::new("P", Type::fun(a.clone(), Type::BOOL)), Var::new("x", a)], quantified)
        }
        _ => (pair(["p", "q"], Type::BOOL), propositional),
    };
    let theorem = prove(&logic, lemma, &vars[0].term(), &vars[1].term())?;
    Ok(Schema { vars: vars.into(), theorem })
}

/// `⊢ folded`, from a theorem of what its head unfolds to.
fn fold(l: &Logic, folded: &Term, unfolded: &Theorem) -> Result<Theorem, Error> {
    l.eq_mp(&l.sym(&l.unfold(folded)?)?, unfolded)
}

/// Assumes `folded`, and concludes what its head unfolds to.
fn assume_unfolded(l: &Logic, folded: &Term) -> Result<Theorem, Error> {
    l.eq_mp(&l.unfold(folded)?, &l.assume(folded)?)
}

/// `¬p ⊢ ¬wrong`, from `wrong ⊢ p`.
fn contrapose(l: &Logic, wrong: &Term, p: &Theorem) -> Result<Theorem, Error> {
    l.not_intro(wrong, &l.by(Lemma::Contradiction, &[p.conclusion()], &[p])?)
}

fn propositional(l: &Logic, lemma: Lemma, p: &Term, q: &Term) -> Result<Theorem, Error> {
    let (and, or) = (|| Term::and(p.clone(), q.clone()), || Term::or(p.clone(), q.clone()));
    let (implies, iff) = (|| Term::implies(p.clone(), q.clone()), || Term::equals(p.clone(), q.clone()));
    let absurd = |from: &Term, to: &Term| l.by(Lemma::FalseElim, &[to], &[&l.lemma(Lemma::Contradiction, &[from])?]);
    let falsity = || Builtin::False.term();
    match lemma {
        Lemma::NotFalse => l.not_intro(&falsity()?, &l.assume(&falsity()?)?),
        Lemma::FalseElim => l.specialize(&assume_unfolded(l, &falsity()?)?, p),
        Lemma::And => {
            let f = Var::new("f", Builtin::And.term()?.ty().clone());
            let first = l.app(&l.refl(&f.term())?, &l.equals_true(&l.assume(p)?)?)?;
            fold(l, &and()?, &l.abs(&f, &l.app(&first, &l.equals_true(&l.assume(q)?)?)?)?)
        }
        Lemma::AndLeft | Lemma::AndRight => {
            let vars = [l.variable(&Type::BOOL), l.variable(&Type::BOOL)];
            let projection = vars[usize::from(lemma == Lemma::AndRight)].term().abstracted_over(&vars)?;
            let applied = l.app(&assume_unfolded(l, &and()?)?, &l.refl(&projection)?)?;
            let (left, right) = applied.sides()?;
            l.true_elim(&l.trans(&l.sym(&l.beta_eta(left)?)?, &l.trans(&applied, &l.beta_eta(right)?)?)?)
        }
        Lemma::NotAndLeft => contrapose(l, &and()?, &l.lemma(Lemma::AndLeft, &[])?),
        Lemma::NotAndRight => contrapose(l, &and()?, &l.lemma(Lemma::AndRight, &[])?),
        Lemma::OrLeft | Lemma::OrRight => {
            let r = l.variable(&Type::BOOL);
            let (from_p, from_q) = (Term::implies(p.clone(), r.term())?, Term::implies(q.clone(), r.term())?);
            let concluded = l.lemma(Lemma::ModusPonens, &[if lemma == Lemma::OrLeft { p } else { q }, &r.term()])?;
            fold(l, &or()?, &l.generalize(&r, &l.discharge(&from_p, &l.discharge(&from_q, &concluded)?)?)?)
        }
        Lemma::NotOr => {
            let (left, right) = (l.lemma(Lemma::Contradiction, &[p])?, l.lemma(Lemma::Contradiction, &[q])?);
            l.not_intro(&or()?, &l.or_elim(&l.assume(&or()?)?, &left, &right)?)
        }
        Lemma::ImpliesDefinition => l.sym(&l.unfold(&implies()?)?),
        Lemma::ModusPonens => {
            let both = l.eq_mp(&l.sym(&assume_unfolded(l, &implies()?)?)?, &l.assume(p)?)?;
            l.by(Lemma::AndRight, &[], &[&both])
        }
        Lemma::ImpliesLeft => l.discharge(p, &absurd(p, q)?),
        Lemma::ImpliesRight => l.discharge(p, &l.assume(q)?),
        Lemma::NotImplies => contrapose(l, &implies()?, &l.lemma(Lemma::ModusPonens, &[])?),
        Lemma::Contradiction => l.modus_ponens(&assume_unfolded(l, &p.negated()?)?, &l.assume(p)?),
        Lemma::NotAsEquation => {
            let is_false = l.eq_mp(&l.assume(&Term::equals(p.clone(), falsity()?)?)?, &l.assume(p)?)?;
            l.deduct_antisym(&l.lemma(Lemma::EqualsFalse, &[])?, &fold(l, &p.negated()?, &l.discharge(p, &is_false)?)?)
        }
        Lemma::EqualsFalse => l.is_false(p, &l.lemma(Lemma::Contradiction, &[])?),
        Lemma::NotNot => l.not_intro(&p.negated()?, &l.lemma(Lemma::Contradiction, &[])?),
        Lemma::BothTrue => l.deduct_antisym(&l.assume(p)?, &l.assume(q)?),
        Lemma::BothFalse => l.deduct_antisym(&absurd(q, p)?, &absurd(p, q)?),
        Lemma::OnlyLeft => contrapose(l, &iff()?, &l.eq_mp(&l.assume(&iff()?)?, &l.assume(p)?)?),
        Lemma::OnlyRight => contrapose(l, &iff()?, &l.eq_mp(&l.sym(&l.assume(&iff()?)?)?, &l.assume(q)?)?),
        Lemma::ExcludedMiddle => excluded_middle(l, p),
        Lemma::Classical => {
            let not_p = p.negated()?;
            let refuted = l.eq_mp(&l.assume(&Term::equals(not_p.clone(), falsity()?)?)?, &l.assume(&not_p)?)?;
            let otherwise = l.by(Lemma::FalseElim, &[p], &[&refuted])?;
            let forward = l.or_elim(&l.lemma(Lemma::ExcludedMiddle, &[])?, &l.assume(p)?, &otherwise)?;
            l.deduct_antisym(&l.is_false(&not_p, &l.lemma(Lemma::Contradiction, &[])?)?, &forward)
        }
        _ => {
            let truth = Builtin::True.term()?;
            let definition = l.unfold(&truth)?;
            let Form::Eq(identity, _) = definition.right()?.form() else { return Err(Error::rule("T", "no equation")) };
            fold(l, &truth, &l.refl(identity)?)
        }
    }
}

/// Diaconescu's argument: choose `u` with `u ∨ p` and `v` with `¬v ∨ p`. If `p` held, both choices would be the same.
fn excluded_middle(l: &Logic, p: &Term) -> Result<Theorem, Error> {
    let x = l.variable(&Type::BOOL);
    let choose = |side: &Term, value: Builtin, proof: Lemma| {
        let predicate = Term::abs(&x, &Term::or(side.clone(), p.clone())?)?;
        let (value, proof) = (value.term()?, l.lemma(proof, &[])?);
        l.choose(&predicate, &value, &l.by(Lemma::OrLeft, &[proof.conclusion(), p], &[&proof])?)
    };
    let (positive, negative) = (x.term(), x.term().negated()?);
    let (u_or_p, not_v_or_p) =
        (choose(&positive, Builtin::True, Lemma::True)?, choose(&negative, Builtin::False, Lemma::NotFalse)?);
    let same_sets =
        l.deduct_antisym(&l.lemma(Lemma::OrRight, &[&positive, p])?, &l.lemma(Lemma::OrRight, &[&negative, p])?)?;
    let u_is_v = l.app(&l.refl(&Builtin::Select.term()?)?, &l.abs(&x, &same_sets)?)?;
    let not_p = contrapose(l, p, &l.eq_mp(&u_is_v, &l.assume(u_is_v.sides()?.0)?)?)?;
    let terms = [p, not_p.conclusion()];
    let (if_p, if_not) = (l.lemma(Lemma::OrLeft, &terms)?, l.by(Lemma::OrRight, &terms, &[&not_p])?);
    l.or_elim(&u_or_p, &l.or_elim(&not_v_or_p, &if_not, &if_p)?, &if_p)
}

fn quantified(l: &Logic, lemma: Lemma, p: &Term, x: &Term) -> Result<Theorem, Error> {
    let (all, some) = (Term::binder(Builtin::Forall, p.clone())?, Term::binder(Builtin::Exists, p.clone())?);
    let y = l.variable(x.ty());
    let (p_x, p_y) = (Term::app(p.clone(), x.clone())?, Term::app(p.clone(), y.term())?);
    match lemma {
        Lemma::ForallDefinition => l.sym(&l.unfold(&all)?),
        Lemma::Instance => l.true_elim(&l.contract_right(&l.app(&assume_unfolded(l, &all)?, &l.refl(x)?)?)?),
        Lemma::NotForall => contrapose(l, &all, &l.lemma(Lemma::Instance, &[])?),
        Lemma::Forall => {
            let fails = Term::abs(&y, &p_y.negated()?)?;
            let at_choice = l.choose(&fails, &y.term(), &l.assume(&p_y.negated()?)?)?;
            let holds = l.assume(&Term::app(p.clone(), Term::binder(Builtin::Select, fails)?)?)?;
            l.restate(&l.generalize(&y, &l.by_contradiction(&p_y, &l.contradiction(&at_choice, &holds)?)?)?, &all)
        }
        Lemma::Exists => {
            let q = l.variable(&Type::BOOL);
            let each = Term::forall(&y, &Term::implies(p_y, q.term())?)?;
            let concluded = l.modus_ponens(&l.specialize(&l.assume(&each)?, x)?, &l.assume(&p_x)?)?;
            fold(l, &some, &l.generalize(&q, &l.discharge(&each, &concluded)?)?)
        }
        Lemma::NotExists => {
            let chosen = l.lemma(Lemma::Choice, &[p, &y.term()])?;
            let cases = l.specialize(&assume_unfolded(l, &some)?, chosen.conclusion())?;
            contrapose(l, &some, &l.modus_ponens(&cases, &l.generalize(&y, &l.discharge(&p_y, &chosen)?)?)?)
        }
        _ => {
            let axiom = l.axiom(&"choice".into(), &choice_axiom()?)?;
            l.modus_ponens(&l.specialize(&l.specialize(&axiom, p)?, x)?, &l.assume(&p_x)?)
        }
    }
}

fn functional(l: &Logic, lemma: Lemma, f: &Term, g: &Term) -> Result<Theorem, Error> {
    if lemma == Lemma::Eta {
        return l.specialize(&l.axiom(&"eta".into(), &eta_axiom()?)?, f);
    }
    let x = l.variable(f.domain()?);
    let equal = l.assume(&Term::equals(f.clone(), g.clone())?)?;
    let agree = l.generalize(&x, &l.app(&equal, &l.refl(&x.term())?)?)?;
    let expanded = l.abs(&x, &l.specialize(&l.assume(agree.conclusion())?, &x.term())?)?;
    l.deduct_antisym(&l.restate(&expanded, equal.conclusion())?, &agree)
}

fn conditional(l: &Logic, lemma: Lemma, x: &Term, y: &Term) -> Result<Theorem, Error> {
    let (truth, falsity) = (Builtin::True.term()?, Builtin::False.term()?);
    let taken = lemma == Lemma::IfTrue;
    let (condition, value) = if taken { (&truth, x) } else { (&falsity, y) };
    let unfolded = l.unfold(&Builtin::If.at(x.ty())?.apply([condition.clone(), x.clone(), y.clone()])?)?;
    let predicate = unfolded.right()?.spine().1.first().copied().ok_or(Error::rule("if", "no choice"))?;
    let case = |tested: &Term, result: &Term| {
        let premise = Term::equals(condition.clone(), tested.clone())?;
        if condition == tested {
            return l.discharge(&premise, &l.refl(value)?);
        }
        let assumed = l.assume(&premise)?;
        let absurd = l.true_elim(&if taken { l.sym(&assumed)? } else { assumed })?;
        l.discharge(&premise, &l.by(Lemma::FalseElim, &[&Term::equals(value.clone(), result.clone())?], &[&absurd])?)
    };
    let holds = l.and_intro(&case(&truth, x)?, &case(&falsity, y)?)?;
    let (if_true, if_false) = l.and_elim(&l.choose(predicate, value, &holds)?)?;
    l.trans(&unfolded, &l.modus_ponens(if taken { &if_true } else { &if_false }, &l.refl(condition)?)?)
}
