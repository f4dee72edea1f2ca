//! The choices that a strategy names: the order's parameters and the next clause.

mod distance;
mod evaluation;
mod guide;
mod passive;
mod precedence;
mod weights;

pub(crate) use passive::Passive;
pub(crate) use precedence::precedence;
pub(crate) use weights::set_weights;

#[cfg(test)]
mod tests {
    use planish_budget::Budget;
    use planish_fol::{Bank, Literal};

    use crate::clause::ClauseId;
    use crate::search::Search;
    use crate::{Input, InputClause, Role, SymbolHint, import};

    /// Whether `app(λ, x) = f(f(f(x)))` rewrites from left to right.
    fn unfolds(strategy: &str) -> bool {
        let mut bank = Bank::default();
        let [app, lambda, f] = [2, 0, 1].map(|arity| bank.symbol(arity));
        let args = [bank.app(lambda, &[]), bank.var(0)];
        let (left, right) = (bank.app(app, &args), (0..3).fold(args[1], |term, _| bank.app(f, &[term])));
        let literals = vec![Literal { positive: true, atom: bank.equation(left, right) }];
        let input = Input {
            symbols: [Role::Plain, Role::Apply, Role::Lambda].map(|role| SymbolHint { sort: 0, role }).into(),
            clauses: vec![InputClause { literals, ..InputClause::default() }],
        };
        let (budget, strategy) = (Budget::default(), strategy.parse().unwrap());
        let mut search =
            Search::new(import::import(&bank, &input, crate::meter(u64::MAX, &budget)).unwrap(), &strategy);
        let lit = search.clauses.lits(ClauseId(0))[0];
        search.order.greater(&search.terms, lit.left, lit.right)
    }

    #[test]
    fn in_lpo_a_lambda_is_greater_than_its_body() {
        assert!(unfolds("order=lpo"));
    }
}
