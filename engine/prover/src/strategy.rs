//! The parameters of a search, and their text form.

use planish_options::{Value, choices, options};

const QUEUES: &str = "1:age:input,1:depth,2:depth:support:0.5,3:distance:all:0.5:1:1.5,\
    3:symbols:all:0.1:1:1.5:1.5,3:symbols:support:1:0.7:1.5:2";

options! {
    /// The parameters of a search. As text they are `key=value` words, which change the defaults:
    ///
    /// ```
    /// # use planish_prover::Strategy;
    /// let strategy: Strategy = "order=lpo queues=1:age,5:symbols:support:0.5".parse()?;
    /// assert_ne!(strategy, Strategy::default());
    /// # Ok::<(), String>(())
    /// ```
    ///
    /// | Key | Values | Meaning |
    /// |---|---|---|
    /// | `engine` | `superposition`, `instances` | The search. `instances` is incomplete, and reads only `relevance`, `record` and the keys up to `products` |
    /// | `triggers` | `small`, `whole`, `specific`, `all` | Which subterms with all variables of a clause are its triggers: the innermost; atoms and sides; those with most symbols; all |
    /// | `widen` | a number | Every n-th round tries the other triggers too, and every n²-th enumerates terms. So does a round after one that found nothing |
    /// | `tiers` | 1 to 3 | With 2, every round tries the other triggers |
    /// | `batch`, `growth` | numbers | How many instances a round adds: this many, or those so far divided by `growth` |
    /// | `matching` | a number | The ticks for one trigger in a round, until a round finds nothing |
    /// | `refresh` | a number | How many rounds in a row match only what has changed. Without arithmetic only |
    /// | `constants-too` | `true`, `false` | Whether the ground terms in the facts' rules are matched, and not only the goal's |
    /// | `learned` | 0 to 1000 | How much the network's score takes off the cost. Without arithmetic only |
    /// | `generation`, `novelty` | 0 to 1000 | The cost of each instantiation behind an instance, and of each new term in it. An undecided literal costs 3 |
    /// | `repeat` | 0 to 1000 | What it adds to the cost when the instances of a clause double |
    /// | `quantifiers` | `true`, `false` | Whether clauses other than the laws of arithmetic are instantiated |
    /// | `eager` | `true`, `false` | Whether an instance is added although the present values of its numbers satisfy it |
    /// | `products` | a number | Every n-th round corrects the values of products. So does a round after one that found nothing |
    /// | `order` | `kbo`, `lpo` | The term order |
    /// | `literals` | `terms`, `predicates` | Compare atoms as terms, or by predicate first with equations last |
    /// | `weights` | `constant`, `arity`, `rare` | Which symbols are heavy in KBO |
    /// | `precedence` | `rare`, `frequent`, `arity`, `unary`, `late`, `early` | Which symbols are greatest in the precedence |
    /// | `constants` | `low`, `any` | Whether constants are below all other functions |
    /// | `select` | see below | Which negative literal is selected |
    /// | `queues` | see below | The clause queues |
    /// | `relevance` | 0 to 1000 | Multiply clause weights by 1 + this × the relevance of the facts used |
    /// | `support` | `off`, `on`, `open` | No inferences among facts (incomplete); `open` uses all their literals |
    /// | `record` | `true`, `false` | Whether the report has the choices of a guided search, for training |
    ///
    /// | `select` | Selects |
    /// |---|---|
    /// | `none` | Nothing |
    /// | `smallest` | The smallest literal |
    /// | `ground` | The smallest ground literal, or else the one whose sides differ most in size |
    /// | `unless-unique`, `unless-horn` | As `ground`, but nothing in a clause (a Horn clause) with one maximal literal |
    /// | `maximal-first` | A maximal literal if possible, then a ground one, then by the difference of the sides |
    /// | `maximal` | As `maximal-first`, but nothing if all maximal literals are positive |
    /// | `avoid-heads` | As `ground`, but avoiding `p(x, y)` and the predicates of positive literals |
    /// | `specific` | The one with most symbols |
    ///
    /// Queues are separated by commas. Each is `share:measure:preference:goal:var:maximal:positive`, and may stop after
    /// the measure.
    ///
    /// | Field | Meaning |
    /// |---|---|
    /// | `share` | How many clauses the queue gives in its turn |
    /// | `measure` | `age`; size with goal `symbols` or goal `terms` discounted; `depth` of inference, then as `symbols`; `distance` of the symbols from the goal; `learned`, the network's score |
    /// | `preference` | What goes first: `all`, `support`, `input` |
    /// | `goal`, `var` | The weight of a goal symbol and of a variable, where another symbol has 1 |
    /// | `maximal`, `positive` | Factors for maximal literals and again for maximal sides, and for positive literals |
    pub struct Strategy {
        engine: Engine = Engine::Superposition,
        triggers: Triggers = Triggers::Small,
        widen: u32 = 4,
        batch: u32 = 30,
        generation: f32 = 1.0,
        novelty: f32 = 2.0,
        repeat: f32 = 3.0,
        learned: f32 = 0.0,
        tiers: u32 = 1,
        matching: u32 = 20_000,
        refresh: usize = 0,
        growth: u32 = 8,
        constants_too: bool = false,
        quantifiers: bool = true,
        eager: bool = false,
        products: u32 = 5,
        order: TermOrder = TermOrder::Kbo,
        literals: LiteralOrder = LiteralOrder::Predicates,
        weights: Weights = Weights::Arity,
        precedence: Precedence = Precedence::Arity,
        constants: Constants = Constants::Low,
        select: Selection = Selection::UnlessHorn,
        /// Never empty.
        queues: Vec<Queue> = Value::read(QUEUES).expect("the default queues are well-formed"),
        relevance: f32 = 0.5,
        support: Support = Support::Off,
        record: bool = false,
    }
}

choices! {
    pub(crate) Engine { Superposition = "superposition", Instances = "instances" }
    pub(crate) Triggers { Small = "small", Whole = "whole", Specific = "specific", All = "all" }
    pub(crate) TermOrder { Kbo = "kbo", Lpo = "lpo" }
    pub(crate) LiteralOrder { Terms = "terms", Predicates = "predicates" }
    pub(crate) Weights { Constant = "constant", Arity = "arity", Rare = "rare" }
    pub(crate) Precedence {
        Rare = "rare", Frequent = "frequent", Arity = "arity", Unary = "unary", Late = "late", Early = "early"
    }
    pub(crate) Constants { Low = "low", Any = "any" }
    pub(crate) Selection {
        None = "none", Smallest = "smallest", Ground = "ground", UnlessUnique = "unless-unique",
        UnlessHorn = "unless-horn", MaximalFirst = "maximal-first", Maximal = "maximal", AvoidHeads = "avoid-heads",
        Specific = "specific"
    }
    pub(crate) Support { Off = "off", On = "on", Open = "open" }
    pub(crate) Measure { Age = "age", Depth = "depth", Symbols = "symbols", Terms = "terms", Distance = "distance", Learned = "learned" }
    pub(crate) Preference { All = "all", Support = "support", Input = "input" }
}

/// One way to rank the passive clauses.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Queue {
    pub share: u32,
    pub measure: Measure,
    pub preference: Preference,
    pub goal: f32,
    pub var: f32,
    pub maximal: f32,
    pub positive: f32,
}

impl Value for Queue {
    fn read(text: &str) -> Result<Self, String> {
        let mut fields = text.split(':');
        let mut next = |default| fields.next().unwrap_or(default);
        let queue = Self {
            share: Value::read(next(""))?,
            measure: Value::read(next(""))?,
            preference: Value::read(next("all"))?,
            goal: Value::read(next("1"))?,
            var: Value::read(next("1"))?,
            maximal: Value::read(next("1"))?,
            positive: Value::read(next("1"))?,
        };
        fields.next().map_or(Ok(queue), |_| Err("at most seven fields in a queue".into()))
    }
}
