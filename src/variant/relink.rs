//! When a program is linked again, in the variant that suits its draws under a broadcast.
//!
//! One that has never heard of viewports is spared a table until then. For as long as all of its draws are replayed, a
//! leaner variant *stands in* for the table. So there are three links at the most.
//!
//! | State | A draw that may be instanced | A replayed draw | `frozen` |
//! |---|---|---|---|
//! | `AwaitsBroadcast` | Links the table: `Fixed` | Links the stand-in: `SingleViewport` | `Fixed` |
//! | `SingleViewport` | Links the table: `Fixed` | Stays | `FixedSingleViewport` |
//!
//! Where the stand-in is the variant that the program has, it takes no link. Where a link cannot be made, the program is
//! frozen as it is.

use crate::{Conditions, Method, Routing, ShaderUsage, VariantKey};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Relink {
    /// Only the application links it again.
    Fixed,
    AwaitsBroadcast,
    SingleViewport,
    /// It places vertices as a table does, but can no longer get one.
    FixedSingleViewport,
}

impl Relink {
    pub const ALL: [Self; 4] = [Self::Fixed, Self::AwaitsBroadcast, Self::SingleViewport, Self::FixedSingleViewport];

    /// After the application's own link. A stage is `None` where its source is unknown.
    pub fn after_link(
        variant: VariantKey,
        [vertex, fragment]: [Option<ShaderUsage>; 2],
        conditions: Conditions,
    ) -> Self {
        // An extension that is turned on in the meantime would change what such a shader compiles to. The uniforms of
        // pixel local storage can be read, but not set again.
        let is_stable = |usage: ShaderUsage| !usage.intersects(ShaderUsage::EXTENSION_MACRO | ShaderUsage::PIXEL_LOCAL);
        let could_change = !conditions.replay_only
            && !conditions.is_broadcasting
            && variant.routing == Routing::Application
            && vertex.is_some_and(|usage| usage.contains(ShaderUsage::ES_300) && is_stable(usage))
            && fragment.is_some_and(is_stable);
        if could_change { Self::AwaitsBroadcast } else { Self::Fixed }
    }

    /// After the application has changed what the next link would use.
    pub fn frozen(self) -> Self {
        if self.is_single_viewport() { Self::FixedSingleViewport } else { Self::Fixed }
    }

    /// Whether a link of ours may yet follow.
    pub fn may_relink(self) -> bool {
        matches!(self, Self::AwaitsBroadcast | Self::SingleViewport)
    }

    pub fn is_single_viewport(self) -> bool {
        matches!(self, Self::SingleViewport | Self::FixedSingleViewport)
    }

    /// Whether a draw under a broadcast ends this state.
    pub fn is_due(self, is_replayed: bool) -> bool {
        self == Self::AwaitsBroadcast || (self == Self::SingleViewport && !is_replayed)
    }

    /// Before a draw under a broadcast, for which a replayed one has a `single_viewport`. `link` tries a variant, and gives the
    /// one that the program then has.
    ///
    /// The first other draw settles the program on a table, whatever the size of the list: depths must not depend on
    /// what was drawn before.
    pub fn before_broadcast(
        self,
        current: VariantKey,
        table: VariantKey,
        single_viewport: Option<VariantKey>,
        mut link: impl FnMut(VariantKey) -> VariantKey,
    ) -> Self {
        if !self.is_due(single_viewport.is_some()) {
            return self;
        }
        if single_viewport.is_some_and(|single_viewport| single_viewport.draws_like(current)) {
            return Self::SingleViewport;
        }
        // Any other variant is one that a link has fallen back to, for want of room or for another routing.
        let lacks_table = self == Self::SingleViewport || current.draws_like(VariantKey::replay(Routing::Application));
        let linked = if lacks_table { link(table) } else { current };
        match single_viewport {
            // Only a table that has linked may be stood in for, or other draws would get other depths.
            Some(single_viewport) if linked == table && link(single_viewport) == single_viewport => {
                Self::SingleViewport
            }
            // As it would have stood in without a link, for a draw that was replayed.
            _ if table.method == Method::Discard && !linked.has_table() => Self::FixedSingleViewport,
            _ if linked == current => self.frozen(),
            _ => Self::Fixed,
        }
    }
}
