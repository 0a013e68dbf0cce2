//! Files as people save them.

use encoding_rs::{GBK, KOI8_R, MACINTOSH, SHIFT_JIS, WINDOWS_1250, WINDOWS_1251, WINDOWS_1252};
use serde_json::Value;

use crate::command::Folder;

fn findings(bytes: impl AsRef<[u8]>) -> Vec<Value> {
    let output = Folder::new().with("A.TEX", bytes).run(&["check", "--format", "json", "."]);
    assert_eq!(output.code, 1, "{output:?}");
    output.rows()
}

#[test]
fn every_form_of_unicode_gives_the_same_findings() {
    let text = "% Größe\n\n积分 𝑥 $\\int x²\\,dx = x³ + C$\n";
    let clean = findings(text);
    for text in [format!("\u{feff}{text}").replace('\n', "\r\n"), text.trim_end().replace('\n', "\r")] {
        assert_eq!(findings(&text), clean);
        for order in [u16::to_le_bytes, u16::to_be_bytes] {
            assert_eq!(findings(text.encode_utf16().flat_map(order).collect::<Vec<_>>()), clean);
        }
    }
    let utf32 = format!("\u{feff}{text}").chars().flat_map(|c| u32::from(c).to_le_bytes()).collect::<Vec<_>>();
    assert_eq!(findings(utf32), clean);
    assert_eq!(findings([text.as_bytes(), b"caf\xe9"].concat()), clean);
}

#[test]
fn legacy_encodings_give_the_same_findings() {
    let samples = [
        (WINDOWS_1252, "", "x²·x³"),
        (WINDOWS_1252, "Die Größe der Fläche beträgt", "x³"),
        (WINDOWS_1250, "Całka nieoznaczona tej funkcji jest równa", "x·x"),
        (WINDOWS_1251, "Вычислим неопределённый интеграл", "x·x"),
        (KOI8_R, "Вычислим неопределённый интеграл", "x^2"),
        (GBK, "计算下列不定积分，我们可以得到", "x×x"),
        (SHIFT_JIS, "次の不定積分を表す式は十分", "x^2"),
        (MACINTOSH, "\\usepackage[applemac]{inputenc}\n", "π x"),
        (MACINTOSH, "% !TEX encoding = MacOSRoman\n", "π x"),
    ];
    for (encoding, prose, integrand) in samples {
        let text = format!("{prose}$\\int {integrand}\\,dx = x + C$");
        let (bytes, _, has_losses) = encoding.encode(&text);
        assert!(!has_losses);
        assert_eq!(findings(bytes), findings(&text), "{text}");
    }
}

#[test]
fn what_is_not_text_is_named_with_the_cause() {
    for (bytes, cause) in [(&b"%PDF-1.5\n"[..], "PDF"), (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\x01\0", "binary data")] {
        let output = Folder::new().with("a.tex", bytes).run(&["check", "a.tex"]);
        assert!(output.code == 2 && output.stderr.contains("a.tex: not a text") && output.stderr.contains(cause));
    }
}
