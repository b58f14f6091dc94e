//! When a program is linked again, in the variant that suits its draws under a broadcast.
//!
//! One that has never heard of viewports is spared a table until then. For as long as all of its draws are replayed, a
//! leaner variant *stands in* for the table. So there are three links at the most.
//!
//! | State | A draw that may be instanced | A replayed draw | `frozen` |
//! |---|---|---|---|
//! | `AwaitsBroadcast` | Links the table: `Fixed` | Links the stand-in: `StandsIn` | `Fixed` |
//! | `StandsIn` | Links the table: `Fixed` | Stays | `FixedStandIn` |
//!
//! Where the stand-in is the variant that the program has, it takes no link. Where a link cannot be made, the program is
//! frozen as it is.

use crate::{Conditions, Facts, Method, Routing, VariantKey};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Relink {
    /// Only the application links it again.
    Fixed,
    AwaitsBroadcast,
    StandsIn,
    /// It places vertices as a table does, but can no longer get one.
    FixedStandIn,
}

impl Relink {
    pub const ALL: [Self; 4] = [Self::Fixed, Self::AwaitsBroadcast, Self::StandsIn, Self::FixedStandIn];

    /// After the application's own link. A stage is `None` where its source is unknown.
    pub fn after_link(variant: VariantKey, [vertex, fragment]: [Option<Facts>; 2], conditions: Conditions) -> Self {
        // An extension that is turned on in the meantime would change what such a shader compiles to. The uniforms of
        // pixel local storage can be read, but not set again.
        let is_stable = |facts: Facts| !facts.intersects(Facts::EXTENSION_MACRO | Facts::PIXEL_LOCAL);
        let could_change = !conditions.replay_only
            && !conditions.is_broadcasting
            && variant.routing == Routing::Given
            && vertex.is_some_and(|facts| facts.contains(Facts::ES_300) && is_stable(facts))
            && fragment.is_some_and(is_stable);
        if could_change { Self::AwaitsBroadcast } else { Self::Fixed }
    }

    /// After the application has changed what the next link would use.
    pub fn frozen(self) -> Self {
        if self.stands_in() { Self::FixedStandIn } else { Self::Fixed }
    }

    /// Whether a link of ours may yet follow.
    pub fn is_open(self) -> bool {
        matches!(self, Self::AwaitsBroadcast | Self::StandsIn)
    }

    pub fn stands_in(self) -> bool {
        matches!(self, Self::StandsIn | Self::FixedStandIn)
    }

    /// Whether a draw under a broadcast ends this state.
    pub fn is_due(self, is_replayed: bool) -> bool {
        self == Self::AwaitsBroadcast || (self == Self::StandsIn && !is_replayed)
    }

    /// Before a draw under a broadcast, for which a replayed one has a `stand_in`. `link` tries a variant, and gives the
    /// one that the program then has.
    ///
    /// The first other draw settles the program on a table, whatever the size of the list: depths must not depend on
    /// what was drawn before.
    pub fn before_broadcast(
        self,
        current: VariantKey,
        table: VariantKey,
        stand_in: Option<VariantKey>,
        mut link: impl FnMut(VariantKey) -> VariantKey,
    ) -> Self {
        if !self.is_due(stand_in.is_some()) {
            return self;
        }
        if stand_in.is_some_and(|stand_in| stand_in.draws_like(current)) {
            return Self::StandsIn;
        }
        // Any other variant is one that a link has fallen back to, for want of room or for another routing.
        let lacks_table = self == Self::StandsIn || current.draws_like(VariantKey::replay(Routing::Given));
        let linked = if lacks_table { link(table) } else { current };
        match stand_in {
            // Only a table that has linked may be stood in for, or other draws would get other depths.
            Some(stand_in) if linked == table && link(stand_in) == stand_in => Self::StandsIn,
            // As it would have stood in without a link, for a draw that was replayed.
            _ if table.method == Method::Discard && !linked.has_table() => Self::FixedStandIn,
            _ if linked == current => self.frozen(),
            _ => Self::Fixed,
        }
    }
}
