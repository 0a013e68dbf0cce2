//! `logand.toml`, the editor's settings, and the comments that silence formulas.

use serde_json::json;

use crate::client::Client;
use crate::command::Folder;

const WRONG: &str = r"$\int \sin x\,dx = \cos x + C$";
const EXERCISE: &str = r"\exercise{$\int \sin x\,dx$}{$\cos x + C$}";
const HINTS: [(&str, &str); 5] = [
    ("domain", r"$\int \frac{dx}{x} = \ln x + C$"),
    ("variable", r"$\int \cos t\,dt = \sin x + C$"),
    ("principal-value", r"$\int_{-1}^1 \frac{dx}{x} = 0$"),
    ("integers", r"$\int_0^{\pi} \cos^2(nx)\,dx = \frac{\pi n}{2n}$"),
    ("equation", r"$\int_0^a x\,dx = a$"),
];

fn lines(name: &str, text: &str) -> Vec<u64> {
    let rows = Folder::new().with(name, text.replace('W', WRONG)).run(&["check", "--format", "json", name]).rows();
    rows.iter().map(|row| row["line"].as_u64().unwrap()).collect()
}

#[test]
fn comments_silence_formulas() {
    assert_eq!(lines("a.tex", "W\n% logand: ignore (on purpose)\n$x$: W\nW"), [1, 4]);
    assert_eq!(lines("a.tex", "W\n%logand:off\nW\n\nW\n% logand: on\nW\n% logand: off\nW"), [1, 7]);
    assert_eq!(lines("a.tex", "\\[ \\int x\\,dx = x \\\\\n\\int x\\,dx = 1 % logand: ignore\n\\]\nW"), [4]);
    assert_eq!(lines("a.md", "<!-- logand: ignore -->\nW W\n\n<!--logand: off-->\nW\n<!-- logand: on -->\nW"), [2, 7]);
}

#[test]
fn a_mention_of_a_comment_silences_nothing() {
    assert_eq!(lines("a.tex", "\\verb|% logand: off| 5\\% logand: off\n% logand: offer\n% not logand: off\nW"), [4]);
    assert_eq!(lines("a.md", "`<!-- logand: off -->`\n% logand: off\nW"), [3]);
}

#[test]
fn the_nearest_file_counts() {
    let folder = Folder::new().with("logand.toml", "answer-macros = ['exercise']").with("own/logand.toml", "");
    let folder = folder.with("a/b.tex", EXERCISE).with("own/c.tex", EXERCISE);
    let output = folder.run(&["check", "--format", "json", "own/../a", "own"]);
    assert_eq!((output.column("verdict"), output.column("fix")), (vec!["wrong".into()], vec![r"-\cos x + C".into()]));
}

#[test]
fn excluded_files_are_checked_only_by_name() {
    let folder = Folder::new().with("logand.toml", "exclude = ['drafts/', '*.md', '!keep.md', './top.tex']");
    let names = ["a/drafts/b.tex", "a/c.md", "a/keep.md", "top.tex", "a/top.tex"];
    let folder = names.iter().fold(folder, |folder, name| folder.with(name, WRONG));
    let files = folder.run(&["check", "--format", "json", ".", "top.tex"]).column("file");
    assert_eq!(files, ["./a/keep.md", "./a/top.tex", "top.tex"]);
}

#[test]
fn each_kind_of_hint_has_its_switch() {
    for (name, _) in HINTS {
        let folder = Folder::new().with("logand.toml", format!("[hints]\n{name} = false"));
        let shown = folder.with("a.md", HINTS.map(|(_, claim)| claim).join("\n\n")).run(&["check", "a.md"]).stdout;
        assert!(shown.contains("5 conditional"), "{shown}");
        assert!(HINTS.iter().all(|(own, claim)| shown.contains(claim) == (*own != name)), "{name}: {shown}");
    }
}

#[test]
fn the_time_can_be_set() {
    let folder = Folder::new().with("logand.toml", "timeout = 1e-9").with("a.md", WRONG);
    assert_eq!(folder.run(&["check", "--format", "json", "a.md"]).column("verdict"), ["unchecked"]);
}

#[test]
fn a_bad_file_is_named_once_with_the_cause() {
    let faults = [
        ("\nexclude = [", "line 2"),
        ("exlude = []", "unknown field `exlude`"),
        ("timeout = -1", "positive number"),
        ("timeout = '5s'", "line 1: `timeout` must be"),
        ("exclude = ['{a']", "`exclude`"),
        ("answer-macros = ['a b']", "names of commands"),
        ("hints.all = false", "`principal-value`"),
        ("\0", "not a text file"),
    ];
    for (text, cause) in faults {
        let output = Folder::new().with("logand.toml", text).with("a.md", WRONG).with("b.md", "").run(&["check", "."]);
        assert!(output.stderr.contains("logand.toml: ") && output.stderr.contains(cause), "{output:?}");
        assert_eq!((output.code, output.stderr.lines().count()), (2, 1));
    }
}

#[test]
fn the_editor_s_settings_apply_at_once() {
    let mut client = Client::start(json!({}));
    client.open("latex", &format!("{EXERCISE}\n\n{WRONG}\n\n{}", HINTS[0].1));
    client.diagnostics(2);
    let mut set = |own| client.notify("workspace/didChangeConfiguration", json!({"settings": {"logand": own}}));
    set(json!({"timeout": "long"}));
    set(json!({"answer-macros": ["exercise"], "hints": [], "timeout": null, "trace": {"server": "off"}}));
    let complaint = client.receive(|message| message["method"] == "window/showMessage");
    assert!(complaint["params"]["message"].as_str().unwrap().contains("the editor's settings"));
    client.diagnostics(3);
    client.notify("workspace/didChangeConfiguration", json!({"settings": {"logand": {"hints": {"domain": false}}}}));
    assert!(client.actions(4, 25).iter().all(|action| action["diagnostics"].is_null()));
    client.notify("workspace/didChangeConfiguration", json!({"settings": {"logand": {"exclude": ["notes/"]}}}));
    assert_eq!(client.hover(2, 25), None);
}

#[cfg(unix)]
#[test]
fn the_server_follows_the_file_of_settings() {
    let folder = tempfile::TempDir::new().unwrap();
    let (file, uri) = (folder.path().join("logand.toml"), format!("file://{}/a.tex", folder.path().display()));
    let mut client = Client::start(json!({}));
    let document = json!({"uri": uri, "languageId": "latex", "version": 0, "text": EXERCISE});
    client.notify("textDocument/didOpen", json!({"textDocument": document}));
    client.diagnostics(0);
    let save = |client: &mut Client, text: &str| {
        std::fs::write(&file, text).unwrap();
        let change = json!({"uri": format!("file://{}", file.display()), "type": 2});
        client.notify("workspace/didChangeWatchedFiles", json!({"changes": [change]}));
    };
    save(&mut client, "answer-macros = ['exercise']");
    client.diagnostics(1);
    save(&mut client, "answer-macros = 'exercise'");
    let complaint = client.receive(|message| message["method"] == "window/showMessage");
    assert!(complaint["params"]["message"].as_str().unwrap().contains("logand.toml: line 1"));
}
