//! The parameters of a search, and their text form.

use std::str::FromStr;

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
/// | `engine` | `superposition`, `instances` | The search. `instances` is incomplete, and reads only `relevance` and the next six keys |
/// | `triggers` | `small`, `whole`, `specific`, `all` | Which subterms with all variables of a clause are its triggers: the innermost; atoms and sides; those with most symbols; all |
/// | `widen` | a number | Every n-th round tries the other triggers too, and every n²-th enumerates terms. So does a round after one that found nothing |
/// | `batch` | a number | How many instances a round adds at first |
/// | `generation`, `novelty` | 0 to 1000 | The cost of each instantiation behind an instance, and of each new term in it. An undecided literal costs 3 |
/// | `repeat` | 0 to 1000 | What it adds to the cost when the instances of a clause double |
/// | `order` | `kbo`, `lpo` | The term order |
/// | `literals` | `terms`, `predicates` | Compare atoms as terms, or by predicate first with equations last |
/// | `weights` | `constant`, `arity`, `rare`, `frequent` | Which symbols are heavy in KBO |
/// | `precedence` | `rare`, `frequent`, `arity`, `unary`, `late`, `early` | Which symbols are greatest in the precedence |
/// | `goal-symbols`, `skolems`, `constants` | `high`, `low`, `any` | Exceptions to the precedence, the strongest first |
/// | `select` | see below | Which negative literal is selected |
/// | `queues` | see below | The clause queues |
/// | `relevance` | 0 to 1000 | Multiply clause weights by 1 + this × the relevance of the facts used |
/// | `eager` | `goal`, `units`, `all` | Input clauses that go before the queues; `units` includes `goal` |
/// | `support` | `off`, `on`, `open` | No inferences among facts (incomplete); `open` uses all their literals |
/// | `split` | `off`, `ground`, `mixed` | Split ground clauses, or the ground literals of any clause |
/// | `subsume-new` | `true`, `false` | Try long clauses on each new clause, not only on the selected one |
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
/// | `variables` | A ground literal, or else the one with most variables |
/// | `predicate` | A ground literal, or else the one with the greatest predicate |
/// | `lookahead` | The one with the fewest partners among the active clauses |
///
/// Queues are separated by commas. Each is `share:measure:preference:goal:var:maximal:positive`, and may stop after
/// the measure.
///
/// | Field | Meaning |
/// |---|---|
/// | `share` | How many clauses the queue gives in its turn |
/// | `measure` | `age`; size with goal `symbols` or goal `terms` discounted; `depth` of inference, then as `symbols`; `distance` of the symbols from the goal |
/// | `preference` | What goes first: `all`, `support`, `ground`, `negative`, `non-negative`, `units`, `input` |
/// | `goal`, `var` | The weight of a goal symbol and of a variable, where another symbol has 1 |
/// | `maximal`, `positive` | Factors for maximal literals and again for maximal sides, and for positive literals |
#[derive(Clone, Debug, PartialEq)]
pub struct Strategy {
    pub(crate) engine: Engine,
    pub(crate) triggers: Triggers,
    pub(crate) widen: u32,
    pub(crate) batch: u32,
    pub(crate) generation: f32,
    pub(crate) novelty: f32,
    pub(crate) repeat: f32,
    pub(crate) order: TermOrder,
    pub(crate) literals: LiteralOrder,
    pub(crate) weights: Weights,
    pub(crate) precedence: Precedence,
    pub(crate) goal_symbols: Position,
    pub(crate) skolems: Position,
    pub(crate) constants: Position,
    pub(crate) select: Selection,
    /// Never empty.
    pub(crate) queues: Vec<Queue>,
    pub(crate) relevance: f32,
    pub(crate) eager: Eager,
    pub(crate) support: Support,
    pub(crate) split: Split,
    pub(crate) subsume_new: bool,
}

impl Default for Strategy {
    fn default() -> Self {
        let queue = |share, measure, preference, [goal, var, maximal, positive]: [f32; 4]| Queue {
            share,
            measure,
            preference,
            goal,
            var,
            maximal,
            positive,
        };
        Self {
            engine: Engine::Superposition,
            triggers: Triggers::Small,
            widen: 4,
            batch: 30,
            generation: 1.0,
            novelty: 2.0,
            repeat: 3.0,
            order: TermOrder::Kbo,
            literals: LiteralOrder::Predicates,
            weights: Weights::Arity,
            precedence: Precedence::Arity,
            goal_symbols: Position::Any,
            skolems: Position::Any,
            constants: Position::Low,
            select: Selection::UnlessHorn,
            queues: vec![
                queue(1, Measure::Age, Preference::Input, [1.0; 4]),
                queue(1, Measure::Depth, Preference::All, [1.0; 4]),
                queue(2, Measure::Depth, Preference::Support, [0.5, 1.0, 1.0, 1.0]),
                queue(3, Measure::Distance, Preference::All, [0.5, 1.0, 1.5, 1.0]),
                queue(3, Measure::Symbols, Preference::All, [0.1, 1.0, 1.5, 1.5]),
                queue(3, Measure::Symbols, Preference::Support, [1.0, 0.7, 1.5, 2.0]),
            ],
            relevance: 0.5,
            eager: Eager::Units,
            support: Support::Off,
            split: Split::Off,
            subsume_new: false,
        }
    }
}

/// The value of a key. An error says what was expected.
trait Value: Sized {
    fn read(text: &str) -> Result<Self, String>;
}

/// Declares an enumeration with a word for each variant.
macro_rules! choices {
    ($($name:ident { $($variant:ident = $word:literal),+ })+) => {$(
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum $name { $($variant),+ }

        impl Value for $name {
            fn read(text: &str) -> Result<Self, String> {
                match text {
                    $($word => Ok(Self::$variant),)+
                    _ => Err(format!("one of {}", [$($word),+].join(", "))),
                }
            }
        }
    )+};
}

choices! {
    Engine { Superposition = "superposition", Instances = "instances" }
    Triggers { Small = "small", Whole = "whole", Specific = "specific", All = "all" }
    TermOrder { Kbo = "kbo", Lpo = "lpo" }
    LiteralOrder { Terms = "terms", Predicates = "predicates" }
    Weights { Constant = "constant", Arity = "arity", Rare = "rare", Frequent = "frequent" }
    Precedence {
        Rare = "rare", Frequent = "frequent", Arity = "arity", Unary = "unary", Late = "late", Early = "early"
    }
    Position { High = "high", Low = "low", Any = "any" }
    Selection {
        None = "none", Smallest = "smallest", Ground = "ground", UnlessUnique = "unless-unique",
        UnlessHorn = "unless-horn", MaximalFirst = "maximal-first", Maximal = "maximal", AvoidHeads = "avoid-heads",
        Specific = "specific", Variables = "variables", Predicate = "predicate", Lookahead = "lookahead"
    }
    Eager { Goal = "goal", Units = "units", All = "all" }
    Support { Off = "off", On = "on", Open = "open" }
    Split { Off = "off", Ground = "ground", Mixed = "mixed" }
    Measure { Age = "age", Depth = "depth", Symbols = "symbols", Terms = "terms", Distance = "distance" }
    Preference {
        All = "all", Support = "support", Ground = "ground", Negative = "negative", NonNegative = "non-negative",
        Units = "units", Input = "input"
    }
}

/// Makes values of the types that the standard library reads.
macro_rules! plain_values {
    ($($name:ident: $expected:literal, $valid:expr;)+) => {$(
        impl Value for $name {
            fn read(text: &str) -> Result<Self, String> {
                text.parse().ok().filter($valid).ok_or_else(|| $expected.into())
            }
        }
    )+};
}

plain_values! {
    bool: "true or false", |_| true;
    u32: "a positive whole number", |&number| number > 0;
    f32: "a number from 0 to 1000", |number| (0.0..=1000.0).contains(number);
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

impl Value for Vec<Queue> {
    fn read(text: &str) -> Result<Self, String> {
        text.split(',').map(Queue::read).collect()
    }
}

impl Strategy {
    fn set(&mut self, word: &str) -> Result<(), String> {
        let (key, text) = word.split_once('=').ok_or("key=value")?;
        match key {
            "engine" => self.engine = Value::read(text)?,
            "triggers" => self.triggers = Value::read(text)?,
            "widen" => self.widen = Value::read(text)?,
            "batch" => self.batch = Value::read(text)?,
            "generation" => self.generation = Value::read(text)?,
            "novelty" => self.novelty = Value::read(text)?,
            "repeat" => self.repeat = Value::read(text)?,
            "order" => self.order = Value::read(text)?,
            "literals" => self.literals = Value::read(text)?,
            "weights" => self.weights = Value::read(text)?,
            "precedence" => self.precedence = Value::read(text)?,
            "goal-symbols" => self.goal_symbols = Value::read(text)?,
            "skolems" => self.skolems = Value::read(text)?,
            "constants" => self.constants = Value::read(text)?,
            "select" => self.select = Value::read(text)?,
            "queues" => self.queues = Value::read(text)?,
            "relevance" => self.relevance = Value::read(text)?,
            "eager" => self.eager = Value::read(text)?,
            "support" => self.support = Value::read(text)?,
            "split" => self.split = Value::read(text)?,
            "subsume-new" => self.subsume_new = Value::read(text)?,
            _ => return Err("a key of the strategy".into()),
        }
        Ok(())
    }
}

impl FromStr for Strategy {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let mut strategy = Self::default();
        for word in text.split_whitespace() {
            strategy.set(word).map_err(|expected| format!("in the strategy, `{word}`: expected {expected}"))?;
        }
        Ok(strategy)
    }
}
