//! `docs/tour.md`, replayed. Each step first quotes the words of the page that it follows.

use super::*;

impl Driver {
    #[track_caller]
    fn tour_says(&mut self, words: &str) -> &mut Self {
        let page = include_str!("../../../docs/tour.md")
            .split_whitespace()
            .collect::<Vec<_>>()
            .join(" ");
        assert!(page.contains(words), "the tour no longer says: {words}");
        self
    }
}

#[test]
fn the_tour_is_true() {
    let mut it = Driver::basilica();
    it.tour_says("Move through the workspace with `j` and `k`")
        .press("k")
        .shows("Tree b ")
        .shows("b: infinite order");
    it.tour_says("Come back to `g`, and press `3`")
        .press("j 3")
        .shows("Tree g = a*b^-1");
    it.tour_says("| `j`, `Enter` | move down, and fold")
        .press("j Enter")
        .shows("▸ 1 (1,2)");
    it.tour_says("| `v` | draw the portrait")
        .press("v")
        .shows("Portrait g")
        .press("l h")
        .shows("1 → 2");
    it.tour_says("| `v` again | draw the Moore diagram")
        .press("v")
        .shows("Moore diagram g")
        .press("v")
        .shows("Tree g");
    it.tour_says("| `n` | find the next vertex")
        .press("n")
        .shows("level 2");
    it.tour_says("| `g`, `2^1000`, `Enter` |")
        .press("g")
        .answer("2^1000")
        .shows("level 1000");
    it.tour_says("| `>`, then `<` |")
        .press(">")
        .shows("Tree g at 2^1000 = a")
        .press("<")
        .shows("Tree g = a*b^-1");
    it.tour_says("| `g`, `1 (2 1)`, `Enter` |")
        .press("g")
        .answer("1 (2 1)")
        .shows("PeriodicList([1], [2,1])^g");
    it.tour_says("| `Home`, then `e`, `2`, `Enter` |")
        .press("Home e")
        .answer("2")
        .shows("▾ root")
        .shows("▸ 1 1");

    it.tour_says("`S` lists the 6 states of `g`").press("S");
    assert_eq!(it.app.context.log().last().unwrap().label, "6 states");
    it.tour_says("that of the group (7 elements)")
        .press("N")
        .shows("group: 7 elements")
        .shows("semigroup: 3 elements");
    it.tour_says("`O` answers `infinity`")
        .press("O")
        .logged("Order(g);", "infinity");
    it.tour_says("`w` opens the element and the vertex")
        .press("w")
        .shows("Tree witness");
    it.tour_says("`Esc` comes back to `g`")
        .press("Esc")
        .shows("Tree g = a*b^-1");
    it.tour_says("`W`, `Enter` charts the growth")
        .press("W Enter")
        .shows("█");
    it.tour_says("Press `4`, then `/`, type `group: 7`")
        .press("4 /")
        .answer("group: 7");
    it.tour_says("`l` and `h` pick an element")
        .press("l l h")
        .lacks(PaneId::Viewer, "Tree g");
    it.tour_says("`b` binds that element")
        .press("b Enter")
        .shows("h <2|");
    it.tour_says("`o` opens the whole nucleus as a machine")
        .press("/ Enter o")
        .shows("Machine m2")
        .shows("a^-1 |");

    it.tour_says("a = (1,2) b = (a,c) c = (a,d) d = (1,b)")
        .press("m")
        .paste(GRIGORCHUK)
        .press("Enter Enter");
    it.tour_says("`a` and `b` were replaced")
        .shows("Replaced a and b")
        .shows("Machine m3");
    it.tour_says("g := a*b Order(g) b*c = d")
        .press(":")
        .answer("g := a*b")
        .logged("g := a*b", "<2|a*b>");
    it.answer("Order(g)")
        .logged("Order(g)", "16")
        .answer("b*c = d")
        .logged("b*c = d", "true");
    it.tour_says("`?Portrait` explains a function")
        .answer("?Portrait")
        .shows("Example");
    it.tour_says("Press `Esc`, `3` and `v` for the portrait of `g`")
        .press("Esc 3 v")
        .shows("Portrait g = a*b");

    it.tour_says("then `v` twice and `+` for its rows")
        .press("v v +")
        .shows("1 2 2 () b")
        .shows("g m3: <2|a*b> 6 states");
    it.tour_says("Move to row `d`, letter 2, press `Enter`, type `c,2`")
        .press("1 G l Enter")
        .answer("c,2");
    it.tour_says("The state at `1 2 2` in the tree changes")
        .shows("1 2 2 () c")
        .shows("g m3: <2|a*b> 5 states");
    it.tour_says("`u` undoes that")
        .press("u")
        .shows("d = <1,b>")
        .shows("1 2 2 () b");

    it.tour_says("Mark `b` with `Space`, move to `c`, and press `=`")
        .press("2 g j j Space G k =")
        .shows("b against c");
    it.tour_says("`!` on each row").shows("!");

    it.tour_says("type `G := BasilicaGroup`")
        .run("G := BasilicaGroup")
        .press("3 z v v v")
        .shows("Schreier graph G: level 8, 256 vertices");
    it.tour_says("`+` goes a level deeper, `i` zooms in")
        .press("+")
        .shows("level 9, 512 vertices")
        .press("i")
        .shows("zoom 1.6");
    it.tour_says("The spectrum of that level")
        .press("v")
        .shows("Spectrum G: level 9, 512 eigenvalues");
    it.tour_says("The summary fills in")
        .press("v")
        .comes_to_show("yes, nucleus of 7 elements")
        .press("Enter");
    assert!(
        it.app
            .context
            .log()
            .last()
            .unwrap()
            .output
            .contains("has infinite order")
    );
    it.tour_says("the Moore diagram of the nucleus")
        .press("v")
        .shows("Nucleus of G: 7 states")
        .press("v z")
        .shows("Tree G.1");

    it.tour_says("type `WordGrowth(GrigorchukGroup, 60)`")
        .press(":")
        .paste("WordGrowth(GrigorchukGroup, 60)");
    it.post(Input::Key(key_named("Enter")));
    it.wait_until(|app| {
        app.context
            .jobs()
            .progress()
            .is_some_and(|(_, progress)| progress.contains("so far"))
    });
    it.shows("so far")
        .tour_says("`Ctrl-C` stops it")
        .press("Ctrl-C Esc")
        .shows("undecided");

    it.tour_says("`q` quits").press("q");
    assert!(it.effects()[0].contains("Unsaved work is kept"));
    Driver::start(Options::default(), it.home)
        .shows("Tree G.1")
        .holds("Order(g) = 16");
}
