//! The six rules of Metis, one method each. With the terms and substitution, this file is all that a [`Refutation`] trusts.

use petgraph::graph::{DiGraph, NodeIndex};
use petgraph::visit::DfsPostOrder;

use crate::{Bank, Literal, Subst, Term, View};

/// One step of a [`Proof`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Step(NodeIndex);

impl Step {
    /// Steps are numbered from 0, each after its premises.
    pub fn index(self) -> usize {
        self.0.index()
    }
}

/// How a step was derived. The methods of [`Proof`] give the figures.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Rule {
    /// The input clause with this index.
    Axiom(usize),
    /// `A ∨ ¬A` for this atom.
    Assume(Term),
    /// An instance of an earlier step.
    Subst(Subst, Step),
    /// `t = t` for this term.
    Refl(Term),
    /// `s ≠ t ∨ ¬L[s] ∨ L[t]`.
    Equality {
        /// `L[s]`.
        literal: Literal,
        /// The position of `s` in the atom: argument positions counted from 0, never empty.
        path: Vec<usize>,
        /// `t`.
        replacement: Term,
    },
    /// Resolution without unification.
    Resolve {
        /// The atom that is resolved away.
        atom: Term,
        /// The premise with the atom.
        positive: Step,
        /// The premise with its negation.
        negative: Step,
    },
}

/// Why a rule does not apply.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum RuleError {
    /// A variable stands where an atom belongs.
    #[error("a variable is not an atom")]
    VariableAtom,
    /// A premise belongs to another proof.
    #[error("step {} is not in this proof", .0.index())]
    UnknownStep(Step),
    /// The path leads to no proper subterm of the atom.
    #[error("the path leads to no proper subterm of the atom")]
    BadPath,
    /// A premise lacks the literal to resolve on.
    #[error("step {} lacks the literal to resolve on", .0.index())]
    MissingLiteral(Step, Literal),
    /// A derived rule needs an equation.
    #[error("the atom is not an equation")]
    NotAnEquation,
    /// The root of a refutation has literals.
    #[error("step {} is not the empty clause", .0.index())]
    NotEmpty(Step),
}

/// Definition 1 of the paper, a *Metis theorem*: a clause with its rule, which names the premises.
#[derive(Clone, Debug)]
struct Theorem {
    /// Sorted, without repeats.
    clause: Box<[Literal]>,
    rule: Rule,
}

/// Checked steps over the terms of one [`Bank`], with an edge from each step to its premises.
#[derive(Clone, Debug, Default)]
pub struct Proof {
    graph: DiGraph<Theorem, ()>,
}

impl Proof {
    /// ```text
    /// ─── axiom
    ///  C
    /// ```
    /// `index` says which input clause `C` is.
    pub fn axiom(&mut self, bank: &Bank, index: usize, clause: &[Literal]) -> Result<Step, RuleError> {
        clause.iter().try_for_each(|literal| check_atom(bank, literal.atom))?;
        Ok(self.add(clause.to_vec(), Rule::Axiom(index), &[]))
    }

    /// ```text
    /// ──────── assume A
    ///  A ∨ ¬A
    /// ```
    pub fn assume(&mut self, bank: &Bank, atom: Term) -> Result<Step, RuleError> {
        check_atom(bank, atom)?;
        let literal = Literal { positive: true, atom };
        Ok(self.add(vec![literal, literal.negated()], Rule::Assume(atom), &[]))
    }

    /// ```text
    ///  C
    /// ──── subst σ
    ///  Cσ
    /// ```
    pub fn subst(&mut self, bank: &mut Bank, subst: Subst, premise: Step) -> Result<Step, RuleError> {
        let clause = bank.instance(self.premise(premise)?, &subst);
        Ok(self.add(clause, Rule::Subst(subst, premise), &[premise]))
    }

    /// ```text
    /// ─────── refl t
    ///  t = t
    /// ```
    pub fn refl(&mut self, bank: &mut Bank, term: Term) -> Result<Step, RuleError> {
        Ok(self.add(vec![Literal { positive: true, atom: bank.equation(term, term) }], Rule::Refl(term), &[]))
    }

    /// ```text
    /// ────────────────────────── equality L[s] p t
    ///  s ≠ t ∨ ¬L[s]ₚ ∨ L[t]ₚ
    /// ```
    pub fn equality(
        &mut self,
        bank: &mut Bank,
        literal: Literal,
        path: Vec<usize>,
        replacement: Term,
    ) -> Result<Step, RuleError> {
        let old = bank.subterm(literal.atom, &path).filter(|_| !path.is_empty()).ok_or(RuleError::BadPath)?;
        let atom = bank.replace(literal.atom, &path, replacement).ok_or(RuleError::BadPath)?;
        let condition = Literal { positive: false, atom: bank.equation(old, replacement) };
        let clause = vec![condition, literal.negated(), Literal { atom, ..literal }];
        Ok(self.add(clause, Rule::Equality { literal, path, replacement }, &[]))
    }

    /// ```text
    ///  C ∨ A    ¬A ∨ D
    /// ───────────────── resolve A
    ///       C ∨ D
    /// ```
    pub fn resolve(&mut self, atom: Term, positive: Step, negative: Step) -> Result<Step, RuleError> {
        let literal = Literal { positive: true, atom };
        let mut clause = Vec::new();
        for (step, literal) in [(positive, literal), (negative, literal.negated())] {
            let premise = self.premise(step)?;
            let at = premise.binary_search(&literal).map_err(|_| RuleError::MissingLiteral(step, literal))?;
            clause.extend_from_slice(&premise[..at]);
            clause.extend_from_slice(&premise[at + 1..]);
        }
        Ok(self.add(clause, Rule::Resolve { atom, positive, negative }, &[positive, negative]))
    }

    /// What a step of this proof proves: a set of literals, sorted.
    pub fn clause(&self, step: Step) -> &[Literal] {
        &self.graph[step.0].clause
    }

    /// How a step of this proof was derived.
    pub fn rule(&self, step: Step) -> &Rule {
        &self.graph[step.0].rule
    }

    /// How many steps were made; every [`Step::index`] is below this.
    pub fn step_count(&self) -> usize {
        self.graph.node_count()
    }

    fn premise(&self, step: Step) -> Result<&[Literal], RuleError> {
        self.graph.node_weight(step.0).map(|theorem| &*theorem.clause).ok_or(RuleError::UnknownStep(step))
    }

    fn add(&mut self, mut clause: Vec<Literal>, rule: Rule, premises: &[Step]) -> Step {
        clause.sort_unstable();
        clause.dedup();
        let node = self.graph.add_node(Theorem { clause: clause.into(), rule });
        for premise in premises {
            self.graph.add_edge(node, premise.0, ());
        }
        Step(node)
    }
}

fn check_atom(bank: &Bank, atom: Term) -> Result<(), RuleError> {
    match bank.view(atom) {
        View::App(..) => Ok(()),
        View::Var(_) => Err(RuleError::VariableAtom),
    }
}

/// Definition 1 of the paper, a *Metis proof*: a theorem whose clause is empty.
#[derive(Clone, Debug)]
pub struct Refutation {
    proof: Proof,
    root: Step,
}

impl Refutation {
    /// Checks that `root` proves the empty clause.
    pub fn new(proof: Proof, root: Step) -> Result<Self, RuleError> {
        if proof.premise(root)?.is_empty() { Ok(Self { proof, root }) } else { Err(RuleError::NotEmpty(root)) }
    }

    /// All steps, including any that the root does not need.
    pub fn proof(&self) -> &Proof {
        &self.proof
    }

    /// The step of the empty clause.
    pub fn root(&self) -> Step {
        self.root
    }

    /// The steps that the root needs, each after its premises, so the root is last.
    pub fn steps(&self) -> Vec<Step> {
        let mut walk = DfsPostOrder::new(&self.proof.graph, self.root.0);
        let mut steps: Vec<_> = std::iter::from_fn(|| walk.next(&self.proof.graph).map(Step)).collect();
        steps.sort_unstable();
        steps
    }
}
