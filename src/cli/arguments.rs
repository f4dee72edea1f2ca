//! The command line, and the library's options that it stands for.

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, Parser, Subcommand, ValueEnum};
use planish::{ClauseFormat, Error, Method, Options};

use crate::examples;

/// Proves higher-order goals, checks each proof in a small kernel, and shows which instances of the facts it used.
#[derive(Parser)]
#[command(name = "planish", version, after_help = examples::of("planish"))]
pub(crate) struct Cli {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Prove each goal, check it in the kernel, and print the instantiated facts
    #[command(after_help = examples::of("prove"))]
    Prove(Prove),
    /// Print the untyped first-order problem as TPTP
    #[command(after_help = examples::of("encode"))]
    Encode(Encode),
    /// Select facts, run provers, and suggest a fast proof to paste
    #[command(after_help = examples::of("hammer"))]
    Hammer(Box<crate::hammer::Arguments>),
    /// Show why each goal follows from the instances of the facts, as text, a web page or a graph
    #[command(after_help = examples::of("explain"))]
    Explain(crate::explain::Explain),
    /// Check another prover's proof of that problem, and print the instantiated facts
    #[command(after_help = examples::of("decode"))]
    Decode(crate::decode::Decode),
    /// Check a certificate with the kernel, without search
    #[command(after_help = examples::of("check"))]
    Check(crate::check::Check),
    /// Prove or hammer many files on all cores, with a line of JSON for each goal
    #[command(after_help = examples::of("batch"))]
    Batch(Box<crate::batch::Batch>),
    /// Merge and compare the results of batches, as a table and a plot
    #[command(after_help = examples::of("report"))]
    Report(crate::report::Arguments),
    /// Answer JSON-RPC 2.0 requests on standard input and output, one on each line
    #[command(after_help = examples::of("serve"))]
    Serve(crate::serve::Serve),
    /// Print a script that makes a shell complete these commands and their options
    #[command(after_help = examples::of("completions"))]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

#[derive(Args)]
pub(crate) struct Prove {
    /// A TPTP problem or a theory; `-` is standard input
    pub file: PathBuf,
    #[command(flatten)]
    pub proving: Proving,
    #[command(flatten)]
    pub outputs: Outputs,
}

#[derive(Args)]
pub(crate) struct Encode {
    /// A TPTP problem or a theory; `-` is standard input
    pub file: PathBuf,
    /// The dialect of the output
    #[arg(long, value_enum, default_value = "cnf")]
    pub format: Format,
    /// The lemma to encode [default: the first]
    #[arg(long, value_name = "NAME")]
    pub goal: Option<String>,
    #[command(flatten)]
    pub limits: Limits,
    #[command(flatten)]
    pub encoding: Encoding,
}

#[derive(Args)]
pub(crate) struct Limits {
    /// Wall time for each goal, everything included
    #[arg(long, value_name = "SECS", default_value = "10", value_parser = seconds)]
    pub timeout: Duration,
    /// Threads [default: all cores]
    #[arg(long, value_name = "N")]
    jobs: Option<NonZeroUsize>,
    /// Memory budget [default: 1536]
    #[arg(long, value_name = "MB")]
    memory: Option<NonZeroUsize>,
}

#[derive(Args)]
pub(crate) struct Encoding {
    /// Type encoding of metis: partial_types, full_types, no_types, erased, poly_args, poly_guards_query or mono_tags
    #[arg(long, value_name = "E")]
    type_enc: Option<String>,
    /// λ-translation of metis: combs, lifting or opaque_lifting
    #[arg(long, value_name = "L")]
    lambda: Option<String>,
    /// Give metis the fact `ext`
    #[arg(long)]
    ext: bool,
}

/// The options that all commands that prove have in common.
#[derive(Args)]
pub(crate) struct Proving {
    #[command(flatten)]
    pub limits: Limits,
    /// The proof method [default: portfolio for TPTP; for a theory, the one that each proof names]
    #[arg(long, value_enum, value_name = "M")]
    method: Option<MethodName>,
    #[command(flatten)]
    encoding: Encoding,
    /// Infer no instantiations
    #[arg(long)]
    no_instantiate: bool,
    /// Print `_` in place of `undefined`
    #[arg(long)]
    no_undefined: bool,
}

/// What to print and write for each goal.
#[derive(Args)]
pub(crate) struct Outputs {
    /// Write a TPTP problem with the instantiated facts and the goal; with several goals, one file for each
    #[arg(long, value_name = "OUT")]
    pub instances: Option<PathBuf>,
    /// Write the proof as an OpenTheory article; with several goals, one file for each
    #[arg(long, value_name = "OUT")]
    pub certificate: Option<PathBuf>,
    /// Print the six-rule proof in TSTP
    #[arg(long)]
    pub proof: bool,
    /// Print one JSON object for each goal, and nothing else
    #[arg(long)]
    pub json: bool,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Format {
    Cnf,
    Fof,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum MethodName {
    Portfolio,
    Metis,
    Simp,
    Blast,
    Auto,
    Force,
}

pub(crate) fn seconds(text: &str) -> Result<Duration, String> {
    let seconds = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    seconds.ok_or_else(|| "expected a number of seconds, such as 10 or 0.5".into())
}

impl From<Format> for ClauseFormat {
    fn from(format: Format) -> Self {
        match format {
            Format::Cnf => Self::Cnf,
            Format::Fof => Self::Fof,
        }
    }
}

impl Limits {
    pub(crate) fn jobs(&self) -> usize {
        self.jobs.or_else(|| std::thread::available_parallelism().ok()).map_or(1, NonZeroUsize::get)
    }

    pub(crate) fn options(&self) -> Options {
        let options = Options::new().timeout(self.timeout).jobs(self.jobs());
        self.memory.map_or(options.clone(), |megabytes| options.memory(megabytes.get().saturating_mul(1 << 20)))
    }
}

impl Encoding {
    pub(crate) fn apply(&self, mut options: Options) -> Result<Options, Error> {
        if let Some(name) = &self.type_enc {
            options = options.type_enc(name)?;
        }
        if let Some(name) = &self.lambda {
            options = options.lambda(name)?;
        }
        Ok(if self.ext { options.ext() } else { options })
    }

    fn is_given(&self) -> bool {
        self.type_enc.is_some() || self.lambda.is_some() || self.ext
    }
}

impl Proving {
    pub(crate) fn has_encoding_of_metis(&self) -> bool {
        matches!(self.method, None | Some(MethodName::Metis))
    }

    pub(crate) fn options(&self) -> Result<Options, crate::Fault> {
        let options = self.limits.options().instantiate(!self.no_instantiate).undefined(!self.no_undefined);
        Ok(match self.method {
            None => self.encoding.apply(options)?,
            Some(MethodName::Metis) => self.encoding.apply(options.method(Method::Metis))?,
            Some(_) if self.encoding.is_given() => {
                return Err(crate::Fault::Usage("--type-enc, --lambda and --ext go with --method metis only".into()));
            }
            Some(MethodName::Portfolio) => options.method(Method::Portfolio),
            Some(MethodName::Simp) => options.method(Method::Simp),
            Some(MethodName::Blast) => options.method(Method::Blast),
            Some(MethodName::Auto) => options.method(Method::Auto),
            Some(MethodName::Force) => options.method(Method::Force),
        })
    }
}

impl Outputs {
    pub(crate) fn apply(&self, options: Options) -> Options {
        let options = options.certificate(self.certificate.is_some());
        options.instantiated_problem(self.instances.is_some()).first_order_proof(self.proof)
    }
}
