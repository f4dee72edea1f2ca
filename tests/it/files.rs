//! Files as people save them, mistyped names, and closed pipes.

use std::fs;
use std::process::{Command, Stdio};
use std::time::Duration;

use planish::{Document, Error, Hammer, Options, Report};
use tempfile::TempDir;

const PROBLEM: &str = "% café\nfof(all, axiom,\n ![X]: p(X)).\nfof(goal, conjecture, p(a)).\n";
const THEORY: &str = "(* café *)\ntheory T imports Main begin\ntext \\<open>café\\<close>\nconsts p :: \"nat => bool\"\n\
    axiomatization where all: \"p x\"\nlemma goal: \"p a\" by (metis all)\nend\n";

fn options() -> Options {
    Options::new().timeout(Duration::from_secs(300))
}

fn latin1(text: &str) -> Vec<u8> {
    text.chars().map(|c| u8::try_from(c).unwrap()).collect()
}

fn utf16(text: &str, order: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(order).collect()
}

type Save = fn(&str) -> Vec<u8>;

const WAYS_TO_SAVE: [Save; 13] = [
    |text| text.into(),
    |text| format!("\u{feff}{text}").into(),
    |text| utf16(&format!("\u{feff}{text}").replace('\n', "\r\n"), u16::to_le_bytes),
    |text| utf16(&format!("\u{feff}{text}"), u16::to_be_bytes),
    |text| utf16(text, u16::to_le_bytes),
    |text| utf16(text, u16::to_be_bytes),
    |text| format!("\u{feff}{text}").chars().flat_map(|c| u32::from(c).to_le_bytes()).collect(),
    latin1,
    |text| latin1(&text.replace('\n', "\u{a0}\n")),
    |text| text.replace('\n', "\u{a0}\r\n").into(),
    |text| text.replace('\n', "\r").into(),
    |text| text.trim_end().into(),
    |text| format!("{text}\x1a").into(),
];

fn first_report(document: Result<Document, Error>) -> Report {
    document.unwrap().prove(&options().certificate(true)).next().unwrap()
}

fn assert_uses_all(report: &Report) {
    assert!(report.checked, "{report:?}");
    assert_eq!((&*report.used_facts[0], &*report.instantiations[0].bindings[0].1), ("all", "a"));
}

#[test]
fn every_way_to_save_gives_the_same_result() {
    for save in WAYS_TO_SAVE {
        for (name, text) in [("a.P", PROBLEM), ("a", PROBLEM), ("T.THY", THEORY), ("T.txt", THEORY)] {
            assert_uses_all(&first_report(Document::from_text(name, save(text), &options())));
        }
    }
    let mixed = [b"(* caf\xe9 *)", THEORY.replace("=>", "⇒").replace(' ', "\u{a0}").as_bytes()].concat();
    assert_uses_all(&first_report(Document::from_text("T", mixed, &options())));
}

#[test]
fn so_does_an_include_or_an_import() {
    let folder = TempDir::new().unwrap();
    let importer = "theory U imports T begin lemma \"p a\" by (metis all) end";
    for save in WAYS_TO_SAVE {
        for (name, text, user) in [("a.AX", PROBLEM, "include('a.ax')."), ("T.THY", THEORY, importer)] {
            fs::write(folder.path().join(name), save(text)).unwrap();
            assert_uses_all(&first_report(Document::from_text(folder.path().join("user"), user, &options())));
        }
    }
}

#[test]
fn so_does_a_certificate_or_a_proof() {
    let open = || Document::from_text("a.p", PROBLEM, &options());
    let (document, certificate) = (open().unwrap(), first_report(open()).certificate.unwrap());
    let clauses = document.encode(None, planish::ClauseFormat::Cnf, &options()).unwrap();
    let proof = format!(
        "# café\n# SZS output start\n{clauses}cnf(s, plain, $false, inference(r, [], [c0, c1])).\n# SZS output end\nDone.\n"
    );
    for save in WAYS_TO_SAVE {
        let checked = document.check(None, "a.art", save(&format!("# café\n{certificate}")), &options());
        assert_eq!(checked.unwrap().used_facts, ["all"]);
        assert_uses_all(&document.decode(None, "a.tstp", save(&proof), &options()).unwrap());
    }
}

#[test]
fn writing_keeps_the_encoding_and_the_line_ends() {
    let text = |proof| {
        let facts = "consts p :: \"(nat => nat) => bool\" axiomatization where all: \"p f\"";
        format!("(* café *)\ntheory T imports Main begin\n{facts}\nlemma \"p (%x. x)\" {proof}\nend\n")
    };
    let folder = TempDir::new().unwrap();
    let path = folder.path().join("T.thy");
    let hammer = Hammer::new().set("provers", "planish").unwrap().set("preplay_timeout", "20").unwrap();
    for (save, written) in [
        (WAYS_TO_SAVE[3], "using all[of \"λx. x\"]\nby metis"),
        (WAYS_TO_SAVE[2], "using all[of \"λx. x\"]\nby metis"),
        (WAYS_TO_SAVE[10], "using all[of \"λx. x\"]\nby metis"),
        (latin1, "using all[of \"\\<lambda>x. x\"]\nby metis"),
    ] {
        fs::write(&path, save(&text("sorry"))).unwrap();
        let document = Document::open(&path, &options()).unwrap();
        let mut reports: Vec<_> = document.hammer(&options(), &hammer).unwrap().collect();
        reports[0].suggestion = Some("using all[of \"λx. x\"]\nby metis".into());
        assert_eq!(document.write_suggestions(&reports, &options()), Ok(1));
        assert_eq!(fs::read(&path).unwrap(), save(&text(written)));
    }
}

fn refusal(name: &str, bytes: impl AsRef<[u8]>) -> String {
    Document::from_text(name, bytes, &options()).err().unwrap().to_string()
}

#[test]
fn an_ambiguous_or_damaged_file_is_refused_with_the_cause() {
    let cut = utf16("\u{feff}fof(a,\n axiom", u16::to_le_bytes);
    for (name, bytes, message) in [
        ("a.p", latin1("\rfof(a, axiom, 'café')."), "a.p:2:19: the byte 0xE9 is not UTF-8"),
        ("a.p", latin1("fof(café, axiom, p)."), "a.p:1:8: the byte 0xE9 is not UTF-8"),
        ("T.thy", latin1(&THEORY.replace("\"p a", "\"¬ p a")), "T.thy:6:14: the byte 0xAC is not UTF-8"),
        ("T.thy", THEORY.replace("\"p a\"", "“p a”").into(), "T.thy:6:13: `“` is a typographic quote"),
        ("a.p", cut[..cut.len() - 1].into(), "a.p:2:6: the file starts as UTF-16, but is cut off"),
        ("a.p", [PROBLEM.as_bytes(), &cut[2..]].concat(), "a.p:5:2: there is a zero byte"),
        ("a.p", format!("\x1b[32m{PROBLEM}").into(), "a.p:1:1: this is a terminal's colour code"),
        ("a.p", b"\x1f\x8b\x08\0".into(), "a.p:1:1: the file is compressed"),
    ] {
        let found = refusal(name, bytes);
        assert!(found.starts_with(message), "{found}");
    }
}

#[test]
fn a_mistyped_name_gets_the_nearest() {
    let folder = TempDir::new().unwrap();
    fs::write(folder.path().join("facts.ax"), PROBLEM).unwrap();
    let beside = folder.path().join("a.p").display().to_string();
    let document = Document::from_text("T.thy", THEORY, &options()).unwrap();
    for (message, nearest) in [
        (refusal("T.thy", THEORY.replace("metis all", "metis lal")), "all"),
        (refusal("a.p", PROBLEM.replace("axiom", "Axoim")), "axiom"),
        (refusal("a.p", "thf(a, type, holds: $o). thf(b, axiom, hodls)."), "holds"),
        (refusal(&beside, "include('facts.ax', [al])."), "all"),
        (refusal(&beside, "include('Facts.ax')."), "facts.ax"),
        (document.encode(Some("gaol"), planish::ClauseFormat::Cnf, &options()).unwrap_err().to_string(), "goal"),
        (options().type_enc("mono_tag").unwrap_err().to_string(), "mono_tags"),
        (Hammer::new().set("max_fact", "3").err().unwrap().to_string(), "max_facts"),
    ] {
        assert!(message.ends_with(&format!("did you mean `{nearest}`?")), "{message}");
    }
    assert!(!refusal("T.thy", THEORY.replace("metis all", "metis other")).contains("did you mean"));
}

#[test]
fn a_closed_pipe_ends_quietly() {
    for command in [&["prove"][..], &["prove", "--json"], &["encode"], &["hammer", "--provers", "planish"]] {
        let mut planish = Command::new(env!("CARGO_BIN_EXE_planish"));
        let piped = planish.args(command).arg("-").stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let mut child = piped.spawn().unwrap();
        drop(child.stdout.take());
        std::io::Write::write_all(&mut child.stdin.take().unwrap(), &WAYS_TO_SAVE[2](PROBLEM)).unwrap();
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), &*String::from_utf8_lossy(&output.stderr)), (Some(1), ""), "{command:?}");
    }
}
