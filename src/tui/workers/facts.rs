//! Facts about the workspace entries that are on the screen, each under a small budget.

use std::io;
use std::sync::Arc;
use std::sync::mpsc::Sender;
use std::time::Duration;

use super::latest::Latest;
use crate::background::{cores, give_way};
use crate::core::automaton::Growth;
use crate::core::{Budget, Element, Engine, Error, Order, Result, counted};
use crate::tui::listing::{Binding, Item, Listing};
use crate::tui::message::Message;

/// Every visible entry gets the first ration before any gets the second, so one hard entry holds up no other.
const RATIONS: [Duration; 2] = [Duration::from_millis(3), Duration::from_millis(200)];
/// Longer than a held key takes to repeat, so that scrolling has the processor to itself.
const HEAD_START: Duration = Duration::from_millis(40);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Topic {
    States,
    Twin,
    Order,
    Activity,
}

impl Topic {
    pub const ALL: [Self; 4] = [Self::States, Self::Twin, Self::Order, Self::Activity];

    /// The facts that this sort of entry has.
    pub fn of(item: &Item) -> &'static [Self] {
        match item {
            Item::Element(_) => &Self::ALL,
            Item::Machine(_) => &[Self::Twin],
            _ => &[],
        }
    }

    fn undecided(self) -> &'static str {
        ["states undecided", "equality undecided", "order undecided", "boundedness undecided"][self as usize]
    }
}

/// An answer in words, which is empty if there is nothing to say.
#[derive(Clone, Debug)]
pub struct Fact {
    pub text: String,
    pub decided: bool,
}

pub struct Request {
    pub listing: Arc<Listing>,
    /// Positions in the listing, with what is still unknown about each.
    pub wanted: Vec<(usize, Topic)>,
    /// Whether hard facts get their second ration. If not, they stay unknown.
    pub is_patient: bool,
}

pub struct Report {
    pub listing: Arc<Listing>,
    pub position: usize,
    pub topic: Topic,
    pub fact: Fact,
}

/// Whether a hard fact and a long statement together would leave a core for the keys.
pub fn has_own_core() -> bool {
    cores() > 2
}

pub type Worker = Latest<Request>;

pub fn spawn(budget: &Budget, messages: Sender<Message>) -> io::Result<Worker> {
    Latest::spawn("facts", budget, move |budget| {
        give_way();
        let (budget, messages) = (budget.clone(), messages.clone());
        // A fresh engine for each request: its caches would otherwise grow for as long as the user edits.
        move |request| _ = answer(&mut Engine::new(budget.clone()), request, &messages)
    })
}

fn answer(
    engine: &mut Engine,
    Request { listing, mut wanted, is_patient }: Request,
    messages: &Sender<Message>,
) -> Result<()> {
    std::thread::sleep(HEAD_START);
    engine.budget().check()?;
    for time in RATIONS.into_iter().take(1 + usize::from(is_patient)) {
        for (position, topic) in std::mem::take(&mut wanted) {
            let fact = match engine.rationed(time, |engine| find(engine, &listing, position, topic))? {
                Some(text) => Fact { text, decided: true },
                None if time == RATIONS[1] => Fact { text: topic.undecided().into(), decided: false },
                None => {
                    wanted.push((position, topic));
                    continue;
                }
            };
            _ = messages.send(Message::Facts(Report { listing: listing.clone(), position, topic, fact }));
        }
    }
    Ok(())
}

fn find(engine: &mut Engine, listing: &[Binding], position: usize, topic: Topic) -> Result<String> {
    match (&listing[position].item, topic) {
        (_, Topic::Twin) => twin(engine, listing, position),
        (Item::Element(element), _) => about_element(engine, element, topic),
        _ => Ok(String::new()),
    }
}

fn about_element(engine: &mut Engine, element: &Element, topic: Topic) -> Result<String> {
    if topic == Topic::Order {
        return Ok(match engine.order(element) {
            Ok(Order::Finite(order)) => format!("order {order}"),
            Ok(Order::Infinite) => "infinite order".into(),
            Err(Error::Invalid(_)) => String::new(),
            Err(why) => return Err(why),
        });
    }
    let automaton = match engine.automaton(element) {
        Err(Error::Invalid(_)) => return Ok(if topic == Topic::States { "not finite-state" } else { "" }.into()),
        automaton => automaton?,
    };
    if topic == Topic::States {
        return Ok(counted(automaton.len(), "state"));
    }
    Ok(match engine.growth(element)? {
        Growth::Finitary { .. } => "bounded (finitary)",
        growth if growth.is_bounded() => "bounded",
        Growth::Polynomial { .. } => "unbounded (polynomial)",
        Growth::Exponential => "unbounded (exponential)",
    }
    .into())
}

/// Names the first other entry that is equal to this one.
fn twin(engine: &mut Engine, listing: &[Binding], position: usize) -> Result<String> {
    for (_, other) in listing.iter().enumerate().filter(|(index, _)| *index != position) {
        engine.budget().tick(1)?;
        let is_equal = match (&listing[position].item, &other.item) {
            (Item::Element(one), Item::Element(two)) => one.degree() == two.degree() && engine.equal(one, two)?,
            (Item::Machine(one), Item::Machine(two)) => one.has_same_table(two),
            _ => false,
        };
        if is_equal {
            return Ok(format!("= {}", other.name));
        }
    }
    Ok(String::new())
}
