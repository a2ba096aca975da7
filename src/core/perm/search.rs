//! Stabilisers, centralisers, transporters and intersections: each by the best method for its group.

use super::backtrack::{Backtrack, Matching};
use super::chain::Chain;
use super::closure::LayerClosure;
use super::dense::Dense;
use super::flag::{Elimination, Gauge};
use super::frame::TreeFrame;
use super::group::{PermGroup, multiplied_out};
use super::layers::Layers;
use super::vertices::Vertices;
use crate::core::{Budget, Letter, PointMap, Result};

/// What the group acts on in a search, written on the places of its frame.
pub(super) enum Stabilised {
    /// Acted on by conjugation.
    Element(Dense),
    /// Whether each place is in the set.
    Set(Vec<bool>),
}

impl Stabilised {
    fn set(frame: &TreeFrame, points: &[Letter]) -> Self {
        let mut is_member = vec![false; frame.size()];
        let places = points.iter().filter_map(|&point| frame.place_of(point));
        places.for_each(|place| is_member[place] = true);
        Self::Set(is_member)
    }

    fn is_carried(&self, by: &Dense, to: &Self) -> bool {
        match (self, to) {
            (Self::Element(from), Self::Element(to)) => from.conjugate(by) == *to,
            (Self::Set(from), Self::Set(to)) => by.images().zip(from).all(|(at, &x)| to[at] == x),
            _ => false,
        }
    }

    /// The action on the vertices, and their colours.
    pub fn on(&self, vertices: &Vertices) -> (Dense, Vec<u64>) {
        let (action, colours) = match self {
            Self::Element(element) => (vertices.lift(element), Vec::new()),
            Self::Set(set) => (
                Dense::identity(vertices.count()),
                set.iter().map(|&x| x.into()).collect(),
            ),
        };
        let colours = vertices.colours(&colours, &action);
        (action, colours)
    }

    /// How far `by` is from carrying this object to the other.
    fn defect(
        &self,
        by: &Dense,
        to: &Self,
        stage: usize,
        gauge: &mut Gauge,
    ) -> Option<super::flag::Defect> {
        match (self, to) {
            (Self::Element(from), Self::Element(to)) => gauge.between(
                stage,
                |at| by.image(from.image(at)),
                |at| to.image(by.image(at)),
            ),
            (Self::Set(from), Self::Set(to)) => {
                let prime = gauge.prime();
                let change =
                    |at: usize| prime + usize::from(from[at]) - usize::from(to[by.image(at)]);
                gauge.of_function(|at| change(at) % prime)
            }
            _ => None,
        }
    }

    pub fn eliminate(&self, group: &Layers, prime: usize, budget: &Budget) -> Result<Elimination> {
        let mut gauge = Gauge::new(&group.frame, prime);
        let defect = |by: &Dense, stage| self.defect(by, self, stage, &mut gauge);
        Elimination::new(prime, upwards(group), defect, budget)
    }
}

pub(super) fn upwards(group: &Layers) -> impl Iterator<Item = Dense> + '_ {
    group.rows().rev().map(|(row, _)| row)
}

/// A chain on the vertices of the group's frame.
pub(super) fn chain_on(
    group: &Layers,
    vertices: &Vertices,
    base: Vec<usize>,
    budget: &Budget,
) -> Result<Chain> {
    let mut random = fastrand::Rng::with_seed(0);
    let element = || Ok(vertices.lift(&group.random(&mut random, budget)?));
    Chain::new(base, &multiplied_out(&group.order()), element, budget)
}

/// The stabiliser of `from` by backtracking, as generators, and an element that carries it to `to`.
fn backtrack(
    group: &Layers,
    from: &Stabilised,
    to: Option<&Stabilised>,
    budget: &Budget,
) -> Result<(Vec<Dense>, Option<Dense>)> {
    let vertices = Vertices::of(&group.frame);
    let (action, colours) = from.on(&vertices);
    let mut base = Vec::new();
    action.for_each_cycle(|cycle| base.extend(cycle));
    let chain = chain_on(group, &vertices, base, budget)?;
    let mut search = Backtrack::new(&chain);
    let fixing = Matching {
        base: &chain.base,
        colours: [&colours, &colours],
        perms: [&action, &action],
        holds: &|element| from.is_carried(&vertices.lower(element), from),
    };
    let stabiliser = search.subgroup(&fixing, budget)?;
    let mut carrier = None;
    if let Some(to) = to {
        let (target, target_colours) = to.on(&vertices);
        let carrying = Matching {
            base: &chain.base,
            colours: [&colours, &target_colours],
            perms: [&action, &target],
            holds: &|element| from.is_carried(&vertices.lower(element), to),
        };
        carrier = search.element(&carrying, budget)?;
    }
    let lower = |element: &Dense| vertices.lower(element);
    Ok((
        stabiliser.iter().rev().map(lower).collect(),
        carrier.as_ref().map(lower),
    ))
}

pub(super) fn stabiliser(
    group: &Layers,
    object: &Stabilised,
    budget: &Budget,
) -> Result<PermGroup> {
    let frame = &group.frame;
    if let Some(prime) = frame.prime() {
        let kept = object.eliminate(group, prime, budget)?.kept;
        return Layers::from_sequence(frame, &kept, budget).map(PermGroup::found);
    }
    let (generators, _) = backtrack(group, object, None, budget)?;
    LayerClosure::generated(frame, generators, budget).map(PermGroup::closed)
}

pub(super) fn transporter(
    group: &Layers,
    from: &Stabilised,
    to: &Stabilised,
    budget: &Budget,
) -> Result<Option<Dense>> {
    let mut carrier = Dense::identity(group.frame.size());
    if from.is_carried(&carrier, to) {
        return Ok(Some(carrier));
    }
    let vertices = Vertices::of(&group.frame);
    budget.tick(16 * vertices.count())?;
    if vertices.census(from.on(&vertices).1) != vertices.census(to.on(&vertices).1) {
        return Ok(None);
    }
    let Some(prime) = group.frame.prime() else {
        return Ok(backtrack(group, from, Some(to), budget)?.1);
    };
    // The pivots multiply on the right, so they must be those of the target.
    let mut gauge = Gauge::new(&group.frame, prime);
    let defect = |by: &Dense, stage| from.defect(by, to, stage, &mut gauge);
    let left = to
        .eliminate(group, prime, budget)?
        .reduce(&mut carrier, defect, budget)?;
    Ok(left.is_none().then_some(carrier))
}

/// The stabiliser of a place in a solvable frame. Going up the series, each element either keeps
/// the orbit so far, and is corrected to fix the place, or makes it p times as long.
fn fix_place(group: &Layers, place: usize, budget: &Budget) -> Result<Layers> {
    let mut came_from: Vec<Option<(usize, usize)>> = vec![None; group.frame.size()];
    let (mut orbit, mut inverses, mut kept) = (vec![place], Vec::<Dense>::new(), Vec::new());
    for (mut row, prime) in group.rows().rev() {
        budget.tick(4 * row.size())?;
        if row.image(place) == place || came_from[row.image(place)].is_some() {
            while let Some((mover, times)) = came_from[row.image(place)] {
                row.append(&inverses[mover].power(times));
            }
            kept.push(row);
            continue;
        }
        let known = orbit.len();
        for at in 0..known * (prime - 1) {
            orbit.push(row.image(orbit[at]));
            came_from[orbit[known + at]] = Some((inverses.len(), at / known + 1));
        }
        inverses.push(row.inverse());
    }
    Layers::from_sequence(&group.frame, &kept, budget)
}

impl PermGroup {
    /// The elements that fix each of the points.
    pub fn tuple_stabiliser(&self, points: &[Letter], budget: &Budget) -> Result<Self> {
        let frame = self.frame(budget)?;
        if frame.is_solvable() {
            let mut layers = self.layers(budget)?.clone();
            for place in points.iter().filter_map(|&point| frame.place_of(point)) {
                layers = fix_place(&layers, place, budget)?;
            }
            return Ok(Self::found(layers));
        }
        let degree = self.degree(budget)?;
        let mut first: Vec<usize> = points.iter().map(|point| point.index()).collect();
        first.retain(|&point| point < degree);
        first.sort_unstable();
        first.dedup();
        let chain = self.chain_from(&first, degree, budget)?;
        let generators = chain.stabiliser(first.len());
        let generators = generators.map(|generator| frame.enter(&generator.to_map()));
        LayerClosure::generated(frame, generators, budget).map(Self::closed)
    }

    /// An element that takes each point of `from` to the point of `to` in the same position.
    pub fn tuple_transporter(
        &self,
        from: &[Letter],
        to: &[Letter],
        budget: &Budget,
    ) -> Result<Option<PointMap>> {
        let degree = self.degree(budget)?;
        let pairs = from.iter().zip(to).map(|(a, b)| (a.index(), b.index()));
        let moved: std::collections::BTreeMap<usize, usize> =
            pairs.filter(|&(a, b)| a < degree && b < degree).collect();
        let first: Vec<usize> = moved.keys().copied().collect();
        let chain = self.chain_from(&first, degree, budget)?;
        let found = chain.mapping_base_to(moved.into_values(), budget)?;
        let carries = |perm: &PointMap| from.iter().map(|&p| perm.image(p)).eq(to.iter().copied());
        Ok(found.map(|found| found.to_map()).filter(carries))
    }

    pub fn set_stabiliser(&self, points: &[Letter], budget: &Budget) -> Result<Self> {
        let layers = self.layers(budget)?;
        stabiliser(layers, &Stabilised::set(&layers.frame, points), budget)
    }

    /// The sets are ascending.
    pub fn set_transporter(
        &self,
        from: &[Letter],
        to: &[Letter],
        budget: &Budget,
    ) -> Result<Option<PointMap>> {
        let layers = self.layers(budget)?;
        let frame = &layers.frame;
        let is_unmoved = |point: &&Letter| frame.place_of(**point).is_none();
        if !from
            .iter()
            .filter(is_unmoved)
            .eq(to.iter().filter(is_unmoved))
        {
            return Ok(None);
        }
        let [from, to] = [from, to].map(|set| Stabilised::set(frame, set));
        Ok(transporter(layers, &from, &to, budget)?.map(|found| frame.leave(&found)))
    }

    /// The elements that commute with all the permutations, which need not lie in the group.
    pub fn centraliser(&self, perms: &[PointMap], budget: &Budget) -> Result<Self> {
        let mut group = self.in_frame_with(perms, budget)?;
        for perm in perms {
            let layers = group.layers(budget)?;
            group = stabiliser(
                layers,
                &Stabilised::Element(layers.frame.enter(perm)),
                budget,
            )?;
        }
        Ok(group)
    }

    pub fn centre(&self, budget: &Budget) -> Result<Self> {
        self.centraliser(self.generators(budget)?, budget)
    }

    /// An element `c` of the group with `from^c = to`.
    pub fn conjugator(
        &self,
        from: &PointMap,
        to: &PointMap,
        budget: &Budget,
    ) -> Result<Option<PointMap>> {
        // A conjugate lies in every frame that holds the group and `from`.
        let group = self.in_frame_with(std::slice::from_ref(from), budget)?;
        let layers = group.layers(budget)?;
        let Some(to) = layers.frame.admit(to) else {
            return Ok(None);
        };
        let [from, to] = [layers.frame.enter(from), to].map(Stabilised::Element);
        Ok(transporter(layers, &from, &to, budget)?.map(|found| layers.frame.leave(&found)))
    }

    pub fn intersection(&self, other: &Self, budget: &Budget) -> Result<Self> {
        if self.has_subgroup(other, budget)? {
            return Ok(other.clone());
        }
        if other.has_subgroup(self, budget)? {
            return Ok(self.clone());
        }
        let left = self.in_frame_with(other.generators(budget)?, budget)?;
        let (left, frame) = (left.layers(budget)?, left.frame(budget)?);
        let right = other.in_frame(frame, budget)?;
        let right = right.layers(budget)?;
        if let Some(prime) = frame.prime() {
            return intersect_p_groups(left, right, prime, budget).map(Self::found);
        }
        let vertices = Vertices::of(frame);
        let chain = |group| chain_on(group, &vertices, (0..vertices.count()).collect(), budget);
        let found = Backtrack::new(&chain(left)?).subgroup(&chain(right)?, budget)?;
        let generators = found.iter().rev().map(|element| vertices.lower(element));
        LayerClosure::generated(frame, generators, budget).map(Self::closed)
    }
}

/// The direct product acts on the frame from both sides, and the pairs of equal elements are the
/// stabiliser of the identity.
fn intersect_p_groups(
    left: &Layers,
    right: &Layers,
    prime: usize,
    budget: &Budget,
) -> Result<Layers> {
    let size = left.frame.size();
    let identity = Dense::identity(size);
    let pair =
        |a: &Dense, b: &Dense| Dense::from_images(a.images().chain(b.images().map(|x| x + size)));
    let of_right = upwards(right).map(|row| pair(&identity, &row));
    let sequence = of_right.chain(upwards(left).map(|row| pair(&row, &identity)));
    let mut gauge = Gauge::new(&left.frame, prime);
    let defect = |both: &Dense, stage| {
        gauge.between(
            stage,
            |at| both.image(at),
            |at| both.image(at + size) - size,
        )
    };
    let kept = Elimination::new(prime, sequence, defect, budget)?.kept;
    let first_half = |both: &Dense| Dense::from_images(both.images().take(size));
    let sequence: Vec<Dense> = kept.iter().map(first_half).collect();
    Layers::from_sequence(&left.frame, &sequence, budget)
}
