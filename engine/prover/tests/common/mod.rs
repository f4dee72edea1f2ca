//! Clause sets in text, and the checks that every refutation must pass.

use planish_budget::Budget;
use planish_fol::{Bank, Literal, Refutation, Rule, Subst, Term, infer};
use planish_prover::{Input, InputClause, Outcome, refute};

/// Between them, these use every value of every key that keeps the search complete.
pub(crate) const COMPLETE_STRATEGIES: &[&str] = &[
    "",
    "literals=terms select=none weights=constant",
    "literals=terms select=smallest order=lpo precedence=arity",
    "select=specific literals=predicates queues=1:age,2:symbols",
    "select=unless-horn order=lpo precedence=frequent",
    "select=maximal weights=arity precedence=unary queues=1:depth,3:terms:all:0.2",
    "select=avoid-heads weights=constant precedence=late constants=any queues=1:age:input,2:distance:all",
    "select=none precedence=early queues=1:age:all,2:symbols:all",
    "select=specific order=lpo precedence=early literals=predicates",
    "select=unless-unique",
    "select=ground",
    "queues=8:learned,1:age",
    "select=maximal-first literals=terms weights=rare precedence=rare",
];

#[derive(Default)]
pub(crate) struct Problem {
    pub bank: Bank,
    pub input: Input,
    /// The name of each symbol after equality.
    pub names: Vec<(String, planish_fol::Symbol)>,
}

impl Problem {
    /// One clause a line, such as `~p(X) | f(X) != a`; a goal starts with `?`.
    pub(crate) fn new(text: &str) -> Self {
        let mut problem = Self::default();
        for line in text.lines().map(|line| line.replace(' ', "")).filter(|line| !line.is_empty()) {
            let mut vars = Vec::new();
            let literals =
                line.trim_start_matches('?').split('|').map(|text| problem.literal(text, &mut vars)).collect();
            problem.input.clauses.push(InputClause { literals, goal: line.starts_with('?'), ..InputClause::default() });
        }
        problem
    }

    fn literal(&mut self, text: &str, vars: &mut Vec<String>) -> Literal {
        let mut sides = text.trim_start_matches('~').split('=').map(|mut side| self.term(&mut side, vars));
        let (left, right) = (sides.next().unwrap(), sides.next());
        Literal {
            positive: !text.contains(['~', '!']),
            atom: right.map_or(left, |right| self.bank.equation(left, right)),
        }
    }

    fn term(&mut self, text: &mut &str, vars: &mut Vec<String>) -> Term {
        let name;
        (name, *text) = text.split_at(text.find(['(', ')', ',', '!']).unwrap_or(text.len()));
        if name.starts_with(char::is_uppercase) {
            if !vars.iter().any(|var| var == name) {
                vars.push(name.into());
            }
            return self.bank.var(vars.iter().position(|var| var == name).unwrap() as u32);
        }
        let mut args = Vec::new();
        while let Some(rest) = text.strip_prefix(if args.is_empty() { '(' } else { ',' }) {
            *text = rest;
            args.push(self.term(text, vars));
        }
        *text = &text[args.len().min(1)..];
        if !self.names.iter().any(|entry| entry.0 == name) {
            self.names.push((name.into(), self.bank.symbol(args.len())));
        }
        self.bank.app(self.names.iter().find(|entry| entry.0 == name).unwrap().1, &args)
    }

    /// Runs the prover and checks any proof that it finds.
    pub(crate) fn solve(&mut self, strategy: &str, work: u64) -> Outcome {
        let outcome = refute(&mut self.bank, &self.input, &strategy.parse().unwrap(), work, &Budget::default()).outcome;
        if let Outcome::Refuted(refutation) = &outcome {
            let clauses: Vec<_> = self.input.clauses.iter().map(|clause| clause.literals.clone()).collect();
            check_axioms(refutation, &clauses);
            self.check_theorem_1(refutation);
        }
        outcome
    }

    /// The paper's Theorem 1: the instances are contradictory even with a new constant for each of their variables.
    fn check_theorem_1(&mut self, refutation: &Refutation) {
        let (bank, budget) = (&mut self.bank.clone(), Budget::default());
        let instances = infer(bank, refutation, usize::MAX, &budget).unwrap();
        let instances: Vec<_> =
            instances.iter().map(|(index, subst)| bank.instance(&self.input.clauses[*index].literals, subst)).collect();
        let mut frozen = Vec::new();
        for var in bank.vars(&instances.concat()) {
            let constant = bank.symbol(0);
            frozen.push((var, bank.app(constant, &[])));
        }
        let (frozen, mut input) = (Subst::from_iter(frozen), Input::default());
        for clause in &instances {
            input.clauses.push(InputClause { literals: bank.instance(clause, &frozen), ..InputClause::default() });
        }
        let outcome = refute(bank, &input, &"engine=instances".parse().unwrap(), u64::MAX, &budget).outcome;
        assert!(matches!(outcome, Outcome::Refuted(_)), "{outcome:?}");
    }
}

fn check_axioms(refutation: &Refutation, clauses: &[Vec<Literal>]) {
    for step in refutation.steps() {
        if let Rule::Axiom(index) = refutation.proof().rule(step) {
            let mut expected = clauses[*index].clone();
            expected.sort();
            expected.dedup();
            assert_eq!(refutation.proof().clause(step), expected);
        }
    }
}
