//! Proves a clause from its source, by following its derivation.

use planish_budget::{Budget, deep};
use planish_encode::{Derivation, Encoding, Node, NodeId, Rule};
use planish_hol::{Builtin, Error, Form, Lemma, Logic, Problem, Term, Theorem};
use rustc_hash::FxHashMap;

pub(crate) struct ClauseProver<'a> {
    pub logic: &'a Logic,
    pub problem: &'a Problem,
    pub encoding: &'a Encoding,
    pub budget: &'a Budget,
    /// The unfolding of each occurrence of a defined constant.
    pub definitions: FxHashMap<Term, Theorem>,
    roots: FxHashMap<NodeId, Theorem>,
}

/// What contradicts the literal: `¬atom` if it is positive, and `atom` if not.
pub(crate) fn contrary(positive: bool, atom: &Term) -> Result<Term, Error> {
    if positive { atom.negated() } else { Ok(atom.clone()) }
}

fn misfit() -> Error {
    Error::rule("clausify", "a step does not fit its formula")
}

impl<'a> ClauseProver<'a> {
    pub(crate) fn new(logic: &'a Logic, problem: &'a Problem, encoding: &'a Encoding, budget: &'a Budget) -> Self {
        Self { logic, problem, encoding, budget, definitions: FxHashMap::default(), roots: FxHashMap::default() }
    }

    /// `⊢ F`, from the contraries of the leaves of `derivation`.
    pub(crate) fn clause(&mut self, derivation: &Derivation) -> Result<Theorem, Error> {
        let root = self.encoding.dictionary.node(derivation.root);
        let stated = match self.roots.get(&derivation.root) {
            Some(theorem) => theorem.clone(),
            None => self.source(&derivation.source, root)?,
        };
        self.roots.insert(derivation.root, stated.clone());
        let opposed = self.contrary(root, &mut derivation.choices.iter())?;
        if root.positive {
            self.logic.contradiction(&opposed, &stated)
        } else {
            self.logic.contradiction(&stated, &opposed)
        }
    }

    /// The contrary of `node`, from those of the leaves that `choices` lead to.
    fn contrary(&self, node: &Node, choices: &mut std::slice::Iter<u8>) -> Result<Theorem, Error> {
        let Some(ways) = &node.ways else { return self.logic.assume(&contrary(node.positive, &node.formula)?) };
        self.budget.check()?;
        let choice = if ways.len() > 1 { *choices.next().ok_or_else(misfit)? } else { 0 };
        let way = ways.get(usize::from(choice)).ok_or_else(misfit)?;
        let children: Vec<&Node> = way.children.iter().map(|&child| self.encoding.dictionary.node(child)).collect();
        let premises =
            children.iter().map(|child| deep(|| self.contrary(child, choices))).collect::<Result<Vec<_>, _>>()?;
        self.step(node, &way.rule, children.last().map(|child| &child.formula), &premises)
    }

    /// The contrary of `node` by `rule`, from the contraries of its children, the last of which has the formula `child`.
    fn step(&self, node: &Node, rule: &Rule, child: Option<&Term>, premises: &[Theorem]) -> Result<Theorem, Error> {
        let (logic, formula) = (self.logic, &node.formula);
        let arguments = formula.spine().1;
        let (child, last) = (|| child.ok_or_else(misfit), || premises.last().ok_or_else(misfit));
        // `equation` says that `formula` equals the child's, up to βη.
        let across = |equation: Theorem| {
            let equation = logic.trans(&equation, &logic.convert(equation.right()?, child()?)?)?;
            let equation =
                if node.positive { logic.app(&logic.refl(&Builtin::Not.term()?)?, &equation)? } else { equation };
            logic.eq_mp(&logic.sym(&equation)?, last()?)
        };
        let replacing = |equation: Theorem| {
            let (old, new) = equation.sides()?;
            let replaced = formula.replace(&mut |part| Ok((part == old).then(|| new.clone())))?;
            across(logic.congruence(formula, &replaced, &equation)?)
        };
        match (rule, &arguments[..]) {
            (Rule::Lemma(lemma), _) => logic.by(*lemma, &arguments, &premises.iter().collect::<Vec<_>>()),
            (Rule::Same, _) => last().cloned(),
            (Rule::Refl, [term, _]) => logic.refl(term),
            (Rule::Instance(term), [predicate]) => {
                let instance = contrary(node.positive, &Term::app((*predicate).clone(), term.clone())?)?;
                let lemma = if node.positive { Lemma::NotForall } else { Lemma::Exists };
                logic.by(lemma, &[predicate, term], &[&logic.restate(last()?, &instance)?])
            }
            (Rule::Witness(skolem), [predicate]) => {
                let mut chosen = logic.app(&logic.refl(predicate)?, &logic.unfold(skolem)?)?;
                if node.positive {
                    chosen = logic.app(&logic.refl(&Builtin::Not.term()?)?, &chosen)?;
                }
                let premise = logic.eq_mp(&chosen, &logic.restate(last()?, chosen.sides()?.0)?)?;
                logic.by(if node.positive { Lemma::NotExists } else { Lemma::Forall }, &[predicate], &[&premise])
            }
            (Rule::Convert, _) => across(self.convert(formula, child()?)?),
            (Rule::Unfold, _) => across(logic.unfold(formula)?),
            (Rule::Pointwise, _) => across(logic.lemma(Lemma::Pointwise, &arguments)?),
            (Rule::Case(_, value), _) => {
                let test = premises.first().ok_or_else(misfit)?;
                replacing(if *value { logic.equals_true(test)? } else { logic.equals_false(test)? })
            }
            (Rule::Branch(conditional), _) => {
                let [test, yes, no] = conditional.spine().1[..] else { return Err(misfit()) };
                replacing(logic.lemma(
                    if matches!(test.form(), Form::True) { Lemma::IfTrue } else { Lemma::IfFalse },
                    &[yes, no],
                )?)
            }
            (Rule::Class(proof), _) => self.class(proof),
            _ => Err(misfit()),
        }
    }
}
