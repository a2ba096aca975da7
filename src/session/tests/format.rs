use super::{answer, document, loaded, written};
use crate::lang::{Interpreter, Meaning, Style, Value};
use crate::session::Document;
use crate::session::format::check;

/// Never edit these files: every later frex must read them.
pub const VERSION_1: &str = include_str!("../../../tests/data/session-version-1.json");
const VERSION_2: &str = include_str!("../../../tests/data/session-version-2.json");
const VERSION_2_GROUPS: &str = include_str!("../../../tests/data/session-version-2-groups.json");
const VERSION_2_MAPS: &str = include_str!("../../../tests/data/session-version-2-maps.json");
const VERSION_2_OBJECTS: &str = include_str!("../../../tests/data/session-version-2-objects.json");
pub const VERSION_3: &str = include_str!("../../../tests/data/session-version-3.json");

/// The interpreters of the sample as it is, and as it is saved again. Nothing may be lost in either.
fn both_ways(sample: &str) -> [(Document, Interpreter); 2] {
    let first = loaded(sample).unwrap();
    let second = loaded(written(&first.0)).unwrap();
    assert_eq!(written(&second.0), written(&first.0));
    assert_eq!([&first.0.losses[..], &second.0.losses].concat(), [""; 0]);
    [first, second]
}

fn assert_answers(it: &mut Interpreter, cases: &[(&str, &str)]) {
    for (question, expected) in cases {
        assert_eq!(answer(it, question), *expected, "{question}");
    }
}

#[test]
fn a_released_file_that_shows_a_map_opens_whole() {
    for (document, mut it) in both_ways(VERSION_2_MAPS) {
        assert_eq!(document.log.len(), 4);
        assert!(document.log.iter().all(|entry| entry.picks.is_empty()));
        assert_answers(&mut it, &[("[x, Image(f, Source(f).2)]", "[ 42, <2|b> ]")]);
    }
}

#[test]
fn only_the_elements_of_a_result_can_be_picked_from_it() {
    let saved = document("G := BasilicaGroup; [EpimorphismFromFreeGroup(G), G.1*G.2];");
    let (document, _) = loaded(written(&saved)).unwrap();
    let entry = document.log.last().unwrap();
    let texts = entry
        .picks
        .iter()
        .map(|pick| &entry.output[pick.text.clone()]);
    assert_eq!(texts.collect::<Vec<_>>(), ["<2|a*b>"]);
}

#[test]
fn the_dictionaries_and_streams_of_version_2_are_those_again() {
    for (document, mut it) in both_ways(VERSION_2_OBJECTS) {
        let entry = document.log.last().unwrap();
        assert_eq!(entry.elements[entry.picks[0].element].brief(), "b");
        assert_answers(
            &mut it,
            &[
                ("IsIdenticalObj(LookupDictionary(d, 1), same[2])", "true"),
                ("Order(LookupDictionary(d, 2))", "infinity"),
                (
                    "n := 0; while KnowsDictionary(deep, 1) do deep := LookupDictionary(deep, 1)[1]; n := n + 1; od; n",
                    "14",
                ),
                (
                    "WriteAll(out, \"x\"); [text, Filename(dir, \"a\")]",
                    "[ \"x\", \"data/a\" ]",
                ),
                (
                    "[ReadLine(input), ReadLine(file)]",
                    "[ \"b\\n\", \"two\\n\" ]",
                ),
                (
                    "[First(all, n -> n > 2), IsRecord(plain), IsRecord(user)]",
                    "[ 3, true, false ]",
                ),
            ],
        );
    }
}

#[test]
fn the_sample_of_version_3_keeps_its_surroundings() {
    for (_, mut it) in both_ways(VERSION_3) {
        assert!(has_lineage(&it) && it.last_verdict().is_some());
        assert_eq!(it.surroundings().borrow().seed, Some(SAMPLE_SEED));
        assert_answers(
            &mut it,
            &[
                ("[Parent(K), Size(D)]", "[ BasilicaGroup, 4 ]"),
                ("[flip, m, named]", "[ Flip, Adder, [ Flip ] ]"),
                ("[A, A.1*A.2, parts]", "[ < u, v >, u*v, (v, u)(1,2) ]"),
                ("AutomatonGroup(\"t = (1, t)(1,2)\")", "< t >"),
                ("Q", "<permutation group of size 4194304 with 4 generators>"),
                (
                    "[Index(G, H), IsIdenticalObj(LookupDictionary(d, 1), d)]",
                    "[ 128, true ]",
                ),
            ],
        );
    }
}

const SAMPLE_SEED: u64 = 3257665815644502182;

fn has_lineage(it: &Interpreter) -> bool {
    matches!(it.global("H"), Some(Value::Semigroup(group)) if group.made_as.is_some())
}

#[test]
fn an_edit_of_a_subgroup_or_its_machine_drops_how_it_was_made() {
    for (old, new) in [
        (r#""level":3"#, r#""level":2"#),
        (r#""to":["a","c"]"#, r#""to":["c","a"]"#),
        (
            r#""parent":{"kind":"group","generators":[{"machine":1,"word":"a"}"#,
            r#""parent":{"kind":"group","generators":[{"machine":1,"word":"b"}"#,
        ),
    ] {
        assert!(VERSION_3.contains(old), "{old}");
        assert!(!has_lineage(
            &loaded(VERSION_3.replacen(old, new, 1)).unwrap().1
        ));
    }
}

#[test]
fn a_chain_of_subgroups_keeps_each_parent_once() {
    let saved = document(
        "l := [GrigorchukGroup]; for i in [1..60] do Add(l, SubgroupNC(l[i], [l[1].1])); od; 0",
    );
    let text = written(&saved);
    assert!(text.len() < 60 * 300, "{}", text.len());
    for (_, mut it) in both_ways(&text) {
        let climb = "G := l[61]; for i in [1..59] do G := Parent(G); od; [Size(G), Parent(G)]";
        assert_eq!(answer(&mut it, climb), "[ 2, GrigorchukGroup ]");
    }
}

#[test]
fn structures_may_be_nested_deeply_and_share_their_parts() {
    let saved = document(
        r#"G := GrigorchukGroup; s := ""; d := 0;
        for i in [1..3000] do
          e := NewDictionary(1, true); AddDictionary(e, 1, d); AddDictionary(e, 2, e);
          AddDictionary(e, 3, [OutputTextString(s, true), SchreierGraph(G, 1)]); d := e;
        od; 0"#,
    );
    let text = written(&saved);
    let checked = check(
        std::io::Cursor::new(&text),
        &super::interpreter("").globals,
        &Default::default(),
    );
    assert!(checked.unwrap().is_empty());
    for (_, mut it) in both_ways(&text) {
        let walk = r#"while not IsInt(d) do
            WriteAll(LookupDictionary(LookupDictionary(d, 2), 3)[1], "x"); d := LookupDictionary(d, 1);
        od; Length(s)"#;
        assert_eq!(answer(&mut it, walk), "3000");
    }
}

fn fault(text: &str) -> String {
    loaded(text).err().expect("the text must be refused")
}

#[test]
fn the_sample_of_each_version_loads_whole() {
    for sample in [VERSION_1, VERSION_2] {
        check_sample(sample);
        check_sample(&written(&loaded(sample).unwrap().0));
    }
    let (newest, _) = loaded(VERSION_2).unwrap();
    let as_version_3 = VERSION_2
        .replace("\"version\": 2", "\"version\": 3")
        .replace("\n  \"objects\"", "\n  \"parents\": [],\n  \"objects\"");
    assert_eq!(written(&newest), as_version_3);
    assert!(
        newest
            .log
            .iter()
            .any(|entry| matches!(entry.meaning, Meaning::Nucleus(_)) && entry.picks.len() == 7)
    );
}

#[test]
fn the_sample_with_groups_loads_whole() {
    let (document, mut it) = loaded(VERSION_2_GROUPS).unwrap();
    assert_eq!(document.view.level, Some(5));
    for (question, expected) in [
        ("List(finite, Size)", "[ 128, 24, 12, 3, 2, 128, 12, 8 ]"),
        (
            "[(G.1*G.2)^level, (1,2,3)^sign, Size(Kernel(sign))]",
            "[ (1,3,2,4), (), 3 ]",
        ),
        (
            "[Size(graph), Diameter(graph), Index(G, stabiliser)]",
            "[ 8, 7, 2 ]",
        ),
        (
            "[numbers, LookupDictionary(known, [1, 2])]",
            "[ [ 7/2, 1.5 ], \"x\" ]",
        ),
        ("Length(GeneratorsOfGroup(chosen))", "1"),
    ] {
        assert_eq!(answer(&mut it, question), expected);
    }
}

#[test]
fn the_sections_of_a_session_with_groups_may_come_in_any_order() {
    // serde_json sorts the keys of every object, which is not the order that frex writes.
    for sample in [VERSION_2_GROUPS, VERSION_3] {
        let sections: serde_json::Map<_, _> = serde_json::from_str(sample).unwrap();
        let entry = |(key, section)| format!("{key:?}:{section}");
        let backwards: Vec<String> = sections.iter().rev().map(entry).collect();
        let (document, _) = loaded(format!("{{{}}}", backwards.join(","))).unwrap();
        assert_eq!(written(&document), written(&loaded(sample).unwrap().0));
    }
}

fn check_sample(text: &str) {
    let (document, mut it) = loaded(text).unwrap();
    for (question, expected) in [
        (
            "[g, g = m[1]/m[2], IsIdenticalObj(StateSet(m), free), FRElement(m, w) = g]",
            "[ <2|a*b^-1>, true, true, true ]",
        ),
        (
            "[Length(States(mealy)), Output(odd[1]), Length(GeneratorsOfGroup(G))]",
            "[ 3, [ 1, 1 ], 2 ]",
        ),
        (
            "[counter.up(), counter.up(), counter.read(), apply([1, 2])]",
            "[ 2, 3, 3, 2 ]",
        ),
        (
            "[IsIdenticalObj(loop, loop[2]), IsIdenticalObj(loop[1], shared)]",
            "[ true, true ]",
        ),
        (
            "numbers",
            "[ 1180591620717411303424, -3,, infinity, -infinity, fail, true, 'c', [ 1, 3 .. 9 ] ]",
        ),
        (
            "[maps, ray[4], text]",
            "[ [ (1,3), Transformation( [ 2, 2 ] ) ], 2, \"é\\n\" ]",
        ),
    ] {
        assert_eq!(answer(&mut it, question), expected);
    }
    assert_eq!(document.view.selected.as_deref(), Some("g"));
    let result = document.log.last().unwrap();
    assert_eq!(
        result.elements[0].machine().id(),
        it.global("m").unwrap().as_machine().unwrap().id()
    );
}

/// A statement that makes or changes a value, using the variables `v0` to `v{bound - 1}`.
fn random_statement(random: &mut fastrand::Rng, bound: usize) -> String {
    let (x, y) = (
        format!("v{}", random.usize(..bound)),
        format!("v{}", random.usize(..bound)),
    );
    let mut word = |machine: &str| {
        let powers: Vec<_> = (0..random.usize(1..5))
            .map(|_| format!("{machine}[{}]^{}", random.u8(1..3), random.i8(-2..4)))
            .collect();
        powers.join("*")
    };
    let choices = [
        word("m"),
        word("mealy"),
        format!("{}*{}", word("m"), word("mealy")),
        format!("{}*{}", word("odd"), word("m")),
        format!("Group({}, {})", word("m"), word("mealy")),
        format!("AsSemigroupFRElement({})", word("m")),
        format!("AsMonoidFRElement({})", word("odd")),
        format!("UnderlyingFRMachine({}*{})", word("m"), word("odd")),
        format!("InitialState({})", word("odd")),
        "FreeGroup(\"a\", \"a\").2^-3".into(),
        "[FreeMonoid(2), FRMFamily([1..3]), (1,5)(2,3), Transformation([3,3,1]), 'x', \"\\377\\000\", \"\", []]".into(),
        format!("[{x},, {y}, -7^40, [3,1..-5], Length]"),
        format!("rec(a := {x}, b := {y})"),
        format!("PeriodicList([{x}], [{y}, 1])"),
        format!("(z -> [function(new) z := new; end, function() return z; end])({x})"),
        format!("0; Add(v0, {x})"),
        format!("0; v1.(\"a \\\"key\\\"\") := {x}"),
    ];
    format!("v{bound} := {};", choices[random.usize(..choices.len())])
}

#[test]
fn any_workspace_survives_save_and_load() {
    let mut random = fastrand::Rng::with_seed(8);
    let start = r#"m := ParseMachine("a=<b^-1,a*b>(1,2), b=<,a>"); mealy := MealyMachine([[2,1],[1,2]], [(1,2),()]);
        odd := FRMachine(["a^-1", "a"], [[[1],[-2]], [[2,-2],[]]], [(), (1,2)]); v0 := []; v1 := rec();"#;
    for _ in 0..150 {
        let count = random.usize(3..20);
        let code = start.to_owned()
            + &(2..count)
                .map(|bound| random_statement(&mut random, bound))
                .collect::<String>();
        let saved = document(&code);
        let bytes = written(&saved);
        let (loaded, mut after) = loaded(&bytes).unwrap_or_else(|fault| panic!("{code}: {fault}"));
        assert_eq!(written(&loaded), bytes, "{code}");

        let mut before = super::interpreter(&code);
        for ((name, old), (_, new)) in before.bindings().iter().zip(&after.bindings()) {
            let text = |it: &mut Interpreter, value| {
                it.text(value, Style::View)
                    .map_err(|error| error.to_string())
            };
            assert_eq!(
                text(&mut before, old),
                text(&mut after, new),
                "{name} in {code}"
            );
        }
        assert_eq!(
            written(&Document {
                bindings: after.bindings(),
                ..loaded
            }),
            bytes,
            "{code}"
        );
    }
}

#[test]
fn deep_nesting_needs_no_deep_stack() {
    let saved =
        document("l := []; for i in [1..50000] do l := [rec(p := PeriodicList([], [l]))]; od");
    let mut it = loaded(written(&saved)).unwrap().1;
    assert_eq!(
        answer(
            &mut it,
            "n := 0; while Length(l) > 0 do l := l[1].p[1]; n := n + 1; od; n"
        ),
        "50000"
    );
}

#[test]
fn a_fault_is_reported_with_its_place_and_cause() {
    for (old, new, expected) in [
        (
            "\"version\": 1",
            "\"version\": 99, \"more\": 0",
            "it is in version 99 of the format",
        ),
        ("frex session", "other", "it is not a session"),
        (
            "\"version\": 1,",
            "\"version\": 1",
            "line 4, column 3: expected `,` or `}`",
        ),
        (
            "\"version\": 1",
            "“version”: 1",
            "line 3, column 3: JSON needs plain quotes",
        ),
        (
            "\"state_sets\"",
            "\"statesets\"",
            "line 4, column 14: unknown key `statesets`",
        ),
        (
            "{\"machine\":1}",
            "{\"machine\":9}",
            "variable m: there is no machine 9, as there are only",
        ),
        (
            "{\"state_set\":1,\"letters\"",
            "{\"state_set\":0,\"letters\"",
            "machine 1: there is no state set 0",
        ),
        (
            "\"to\":[\"\",\"b\"]",
            "\"to\":[\"\",\"c\"]",
            "machine 1: row 1: there is no state c",
        ),
        (
            "\"output\":[2,1]",
            "\"output\":[2,3]",
            "machine 1: row 1: there is no letter 3",
        ),
        (
            "\"output\":[2,1]",
            "\"output\":[2,2]",
            "machine 1: state a: the output is not a permutation",
        ),
        (
            "\"output\":[2,1]",
            "\"output\":[2]",
            "machine 1: row 1: it has 2 transitions and 1 output for 2 letters",
        ),
        (
            "\"permutation\":[3,2,1]",
            "\"permutation\":[3,3,1]",
            "variable maps: entry 1: a permutation has each image",
        ),
        (
            "\"name\":\"g\"",
            "\"name\":\"m\"",
            "variable 2: the name \"m\" is empty or used twice",
        ),
        (
            "return n;",
            "return n +;",
            "variable counter: component read: function `function()",
        ),
        (
            "\"step\":2",
            "\"step\":9223372036854775807",
            "variable numbers: entry 9: a range needs",
        ),
        (
            "\"builtin\":\"Length\"",
            "\"builtin\":\"Lenth\"",
            "variable apply: this frex has no function Lenth",
        ),
    ] {
        assert!(VERSION_1.contains(old), "{old}");
        let message = fault(&VERSION_1.replacen(old, new, 1));
        assert!(message.starts_with(expected), "{new}: {message}");
    }
    let cycle = r#"{"format": "frex session", "version": 1, "objects": [{"periodic": {"preperiod": [], "period": [{"object": 1}]}}]}"#;
    assert_eq!(
        fault(cycle),
        "object 1: a periodic list or a structure cannot be its own part"
    );
    assert!(fault("").starts_with("the file is empty"));
    for length in (1..VERSION_1.len() - 1).filter(|&length| VERSION_1.is_char_boundary(length)) {
        assert!(
            fault(&VERSION_1[..length]).ends_with("the file is cut short"),
            "{length}"
        );
    }
}

#[test]
fn a_file_may_come_from_any_editor() {
    let windows = format!("\u{feff}{}", VERSION_1.replace('\n', "\r\n"));
    for bytes in [
        windows.clone().into_bytes(),
        windows.encode_utf16().flat_map(u16::to_le_bytes).collect(),
    ] {
        assert_eq!(
            written(&loaded(bytes).unwrap().0),
            written(&loaded(VERSION_1).unwrap().0)
        );
    }
}

#[test]
fn a_mutated_file_is_refused_or_gives_usable_values() {
    [VERSION_1, VERSION_2, VERSION_3]
        .into_iter()
        .for_each(try_mutations);
}

/// A message speaks of JSON, and of none of Rust's types.
fn assert_plain(message: &str) {
    let jargon = [
        "u8", "u32", "u64", "i64", "usize", "struct", "tuple", "enum", "variant", "sequence",
        "field", "internal",
    ];
    let mut words = message.split(|letter: char| !letter.is_alphanumeric());
    assert!(!words.any(|word| jargon.contains(&word)), "{message}");
}

fn try_mutations(sample: &str) {
    let mut random = fastrand::Rng::with_seed(9);
    let tokens: Vec<_> = sample
        .split_inclusive([',', ':', '[', ']', '{', '}', '"'])
        .collect();
    let numbers = [
        "0",
        "1",
        "2",
        "3",
        "4",
        "7",
        "-1",
        "4294967296",
        "18446744073709551615",
        "1e3",
        "null",
        "[]",
        "{}",
        "[1]",
        "\"x\"",
        "true",
    ];
    let mut accepted = 0;
    for _ in 0..3_000 {
        let mut tokens: Vec<String> = tokens.iter().map(|&token| token.into()).collect();
        let (at, other) = (random.usize(..tokens.len()), random.usize(..tokens.len()));
        tokens[at] = match tokens[at].rfind(|c: char| c.is_ascii_digit()) {
            Some(digit) => format!(
                "{}{}",
                numbers[random.usize(..numbers.len())],
                &tokens[at][digit + 1..]
            ),
            None if random.bool() => tokens[other].clone(),
            None => String::new(),
        };
        let text = tokens.concat();
        let outcome = loaded(&text);
        match &outcome {
            Ok((document, _)) => document.losses.iter().for_each(|loss| assert_plain(loss)),
            Err(why) => assert_plain(why),
        }
        let Ok((document, mut it)) = outcome else {
            continue;
        };
        accepted += 1;
        assert!(loaded(written(&document)).is_ok(), "{text}");
        for entry in document.log.iter() {
            assert!(
                entry
                    .picks
                    .iter()
                    .all(|pick| entry.output.get(pick.text.clone()).is_some()
                        && pick.element < entry.elements.len())
            );
        }
        for (_, value) in it.bindings() {
            assert!(it.brief(&value, 200).bug.is_none(), "{text}");
            if let Some(element) = value.as_element() {
                assert_eq!(
                    it.engine.activity(element, 2).unwrap().len(),
                    element.degree().pow(2)
                );
            }
        }
    }
    assert!(
        accepted > 50,
        "too few mutations reach the checks of meaning: {accepted}"
    );
}
