//! Isabelle's symbols: `\<name>` escapes, and which characters make up a name.

use std::borrow::Cow;
use std::ops::Range;
use std::sync::LazyLock;

use nom::bytes::complete::{tag, take_while, take_while1};
use nom::character::complete::{char, satisfy};
use nom::combinator::{opt, recognize, verify};
use nom::multi::many0_count;
use nom::sequence::delimited;
use nom::{IResult, Parser, branch::alt};
use rustc_hash::FxHashMap;

pub(crate) use planish_text::text::is_blank;

/// The result of a lexical rule. Its callers word the errors.
pub(crate) type Lexed<'a, T = &'a str> = IResult<&'a str, T, ()>;

/// Each escape's name, followed by its character.
const ESCAPES: &str = "forall∀ exists∃ nexists∄ not¬ and∧ or∨ longrightarrow⟶ longleftrightarrow⟷ Longrightarrow⟹ \
    Rightarrow⇒ And⋀ lambdaλ equiv≡ noteq≠ le≤ ge≥ in∈ notin∉ subseteq⊆ subset⊂ supseteq⊇ supset⊃ union∪ inter∩ \
    circ∘ times× top⊤ bottom⊥ lbrakk⟦ rbrakk⟧ someϵ Colon∷ open‹ close› comment― ^sub⇩ oplus⊕ otimes⊗ ominus⊖ odot⊙ \
    oslash⊘ cdot⋅ bullet∙ star⋆ diamondop⋄ sqinter⊓ squnion⊔ sqsubseteq⊑ sqsubset⊏ sqsupseteq⊒ sqsupset⊐ preceq≼ \
    prec≺ succeq≽ succ≻ sim∼ simeq≃ approx≈ cong≅ doteq≐ rightarrow→ leftarrow← leftrightarrow↔ Leftrightarrow⇔ \
    Longleftrightarrow⟺ mapsto↦ leadsto↝ turnstile⊢ Turnstile⊨ parallel∥ bowtie⋈ lhd⊲ rhd⊳ unlhd⊴ unrhd⊵ uplus⊎ \
    setminus∖ div÷ plusminus± emptyset∅ infinity∞ zero𝟬 one𝟭 nat\u{2115} int\u{2124} real\u{211d} \
    alphaα betaβ gammaγ deltaδ epsilonε zetaζ etaη thetaθ iotaι kappaκ muμ nuν xiξ piπ rhoρ sigmaσ tauτ upsilonυ \
    phiφ chiχ psiψ omegaω GammaΓ DeltaΔ ThetaΘ LambdaΛ XiΞ PiΠ SigmaΣ UpsilonΥ PhiΦ PsiΨ OmegaΩ";

/// `\<name>`, giving the name.
fn escape(input: &str) -> Lexed<'_> {
    delimited(tag("\\<"), take_while1(|c: char| c.is_ascii_alphanumeric() || c == '^' || c == '_'), char('>'))
        .parse(input)
}

fn escapes() -> impl Iterator<Item = (&'static str, char)> {
    ESCAPES.split(' ').filter_map(|entry| entry.char_indices().next_back().map(|(at, c)| (&entry[..at], c)))
}

fn unescaped(name: &str) -> Option<char> {
    static TABLE: LazyLock<FxHashMap<&str, char>> = LazyLock::new(|| escapes().collect());
    TABLE.get(name).copied()
}

/// `text` with an escape for each character that has one.
pub fn escaped(text: &str) -> String {
    let spell = |c: char| match escapes().take_while(|_| !c.is_ascii()).find(|entry| entry.1 == c) {
        Some((name, _)) => format!("\\<{name}>"),
        None => c.into(),
    };
    text.chars().map(spell).collect()
}

/// One character, or an escape that stands for one.
fn symbol(input: &str) -> Lexed<'_, char> {
    match escape(input).ok().and_then(|(rest, name)| Some((rest, unescaped(name)?))) {
        Some(found) => Ok(found),
        None => satisfy(|_| true).parse(input),
    }
}

fn is_letter(c: char) -> bool {
    c.is_alphabetic() && c != 'λ' && c != 'ϵ'
}

/// The characters that may continue a name.
fn name_tail(input: &str) -> Lexed<'_> {
    let plain = |c: char| c.is_ascii_alphanumeric() || c == '_' || c == '\'';
    let other = verify(symbol, |&c| is_letter(c) || c == '⇩' || ('₀'..='₉').contains(&c));
    recognize((take_while(plain), many0_count((other, take_while(plain))))).parse(input)
}

/// A name without qualifier.
pub(crate) fn identifier(input: &str) -> Lexed<'_> {
    recognize((verify(symbol, |&c| is_letter(c)), name_tail)).parse(input)
}

/// A name with any qualifiers, such as `Set.member`.
pub(crate) fn long_identifier(input: &str) -> Lexed<'_> {
    recognize((identifier, many0_count((char('.'), identifier)))).parse(input)
}

/// `'a`, `?'a` or `?x`.
pub(crate) fn marked_identifier(input: &str) -> Lexed<'_> {
    recognize((alt((recognize((opt(char('?')), char('\''))), tag("?"))), identifier)).parse(input)
}

/// Whether `text` is one name without qualifier.
pub(crate) fn is_identifier(text: &str) -> bool {
    matches!(identifier(text), Ok(("", _)))
}

/// Whether `text` is a numeral.
pub(crate) fn is_numeral(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// A part of a text with its escapes replaced by their characters.
pub(crate) struct Decoded<'a> {
    pub text: Cow<'a, str>,
    /// Pairs of an offset in `text` and in the original, at the start and after each escape.
    anchors: Vec<(usize, usize)>,
}

impl<'a> Decoded<'a> {
    pub(crate) fn new(whole: &'a str, span: Range<usize>) -> Self {
        let (mut rest, mut anchors) = (&whole[span.clone()], vec![(0, span.start)]);
        if !rest.contains('\\') {
            return Self { text: rest.into(), anchors };
        }
        let mut text = String::new();
        while let Ok((after, c)) = symbol(rest) {
            text.push(c);
            if rest.starts_with('\\') {
                anchors.push((text.len(), span.end - after.len()));
            }
            rest = after;
        }
        Self { text: text.into(), anchors }
    }

    /// Where the byte `offset` of the decoded text is in the original.
    pub(crate) fn original(&self, offset: usize) -> usize {
        let (decoded, original) = self.anchors[self.anchors.partition_point(|anchor| anchor.0 <= offset) - 1];
        original + offset - decoded
    }
}

/// One escape, known or not, or one character.
pub(crate) fn escape_or_char(input: &str) -> Lexed<'_> {
    alt((recognize(escape), recognize(symbol))).parse(input)
}
