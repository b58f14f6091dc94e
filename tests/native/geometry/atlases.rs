//! The atlases, against a model of the GPU's memory.

use std::collections::BTreeMap;
use std::ops::Range;

use proptest::prelude::*;
use wva_fetch::{Atlases, RangeSet, Source, Span};

const MAX_WORDS: u32 = 40_000;
const MAX_LENGTH: u32 = 30_000;

/// Each write stores a new number, so a word in the wrong place or an outdated one shows.
struct Model {
    atlases: Atlases,
    buffers: BTreeMap<u32, Vec<u64>>,
    textures: BTreeMap<usize, Vec<u64>>,
    last_value: u64,
    uploaded: usize,
}

impl Model {
    fn new(max_words: u32) -> Self {
        let (buffers, textures) = Default::default();
        Self { atlases: Atlases::new(max_words), buffers, textures, last_value: 0, uploaded: 0 }
    }

    fn delete_repacked(&mut self) {
        self.atlases.take_repacked().iter().for_each(|index| drop(self.textures.remove(index)));
    }

    fn write(&mut self, id: u32, words: Range<u32>) {
        for word in words.clone() {
            self.last_value += 1;
            self.buffers.entry(id).or_default()[word as usize] = self.last_value;
        }
        self.atlases.invalidate(Source::Buffer(id), words);
    }

    fn resize(&mut self, id: u32, length: u32) {
        self.buffers.insert(id, vec![0; length as usize]);
        self.atlases.truncate(Source::Buffer(id), length);
        self.atlases.shrink(0);
        self.delete_repacked();
        self.write(id, 0..length);
    }

    /// The part of `words` that the buffer has, if any.
    fn within(&self, id: u32, words: Range<u32>) -> Option<(u32, Range<u32>)> {
        let words = words.start..words.end.min(self.buffers.get(&id)?.len() as u32);
        (!words.is_empty()).then_some((id, words))
    }

    fn spans(&self, reads: &[(u32, Range<u32>)]) -> Vec<Span> {
        let length = |id| self.buffers[id].len() as u32;
        reads.iter().map(|(id, words)| Span::new(Source::Buffer(*id), words.clone(), length(id))).collect()
    }

    /// Returns whether the draw was accepted.
    fn draw(&mut self, reads: &[(u32, Range<u32>)]) -> bool {
        let spans = self.spans(reads);
        let Some(index) = self.atlases.place(&spans) else { return false };
        self.delete_repacked();
        let atlas = &mut self.atlases[index];
        let texture = self.textures.entry(index).or_insert_with(|| vec![0; atlas.capacity() as usize]);
        let mut origins = Vec::new();
        for (span, (id, _)) in spans.iter().zip(reads) {
            let (stale, origin) = atlas.take_stale(span);
            for word in stale.into_iter().flatten() {
                texture[origin.wrapping_add(word) as usize] = self.buffers[id][word as usize];
                self.uploaded += 1;
            }
            origins.push(origin);
        }
        for (origin, (id, words)) in origins.into_iter().zip(reads) {
            let is_right = |word: u32| texture[origin.wrapping_add(word) as usize] == self.buffers[id][word as usize];
            assert!(words.clone().all(is_right), "{words:?} of buffer {id}");
        }
        true
    }

    fn held(&self) -> usize {
        self.textures.values().map(Vec::len).sum()
    }
}

#[derive(Clone, Debug)]
enum Call {
    Resize(u32, u32),
    Write(u32, Range<u32>),
    Draw(Vec<(u32, Range<u32>)>),
}

fn part() -> impl Strategy<Value = (u32, Range<u32>)> {
    let start = prop_oneof![Just(0), 0..MAX_LENGTH];
    (0..4u32, start, prop_oneof![1..40u32, 1..MAX_LENGTH]).prop_map(|(id, start, length)| (id, start..start + length))
}

fn call() -> impl Strategy<Value = Call> {
    prop_oneof![
        1 => (0..4u32, prop_oneof![Just(0), 0..MAX_LENGTH]).prop_map(|(id, length)| Call::Resize(id, length)),
        2 => part().prop_map(|(id, words)| Call::Write(id, words)),
        4 => prop::collection::vec(part(), 0..4).prop_map(Call::Draw),
    ]
}

#[test]
fn a_range_that_grows_or_slides_is_uploaded_only_a_few_times() {
    let length = 1 << 18;
    for window in [length, 5000] {
        let mut model = Model::new(1 << 20);
        model.resize(0, length);
        for end in (1..length).step_by(2000) {
            assert!(model.draw(&[(0, end.saturating_sub(window)..end)]));
        }
        assert!(model.uploaded <= 4 * length as usize && model.held() <= 2 * length as usize);
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 48, ..crate::seeded() })]

    #[test]
    fn draws_read_the_latest_words_and_settle(calls in prop::collection::vec(call(), 1..30)) {
        let mut model = Model::new(MAX_WORDS);
        (0..4).for_each(|id| model.resize(id, MAX_LENGTH - id));
        let mut frame = Vec::new();
        for call in calls {
            match call {
                Call::Resize(id, length) => {
                    model.resize(id, length);
                    frame.clear();
                }
                Call::Write(id, words) => model.within(id, words).into_iter().for_each(|(id, words)| model.write(id, words)),
                Call::Draw(reads) => {
                    let reads: Vec<_> = reads.into_iter().filter_map(|(id, words)| model.within(id, words)).collect();
                    let words: usize = model.spans(&reads).iter().map(|span| span.words.len()).sum();
                    prop_assert!(model.draw(&reads) || words > MAX_WORDS as usize);
                    frame.push(reads);
                }
            }
        }
        let uploads = [(); 2].map(|()| {
            model.uploaded = 0;
            frame.iter().for_each(|reads| _ = model.draw(reads));
            model.uploaded
        });
        prop_assert_eq!(uploads[1], 0);
        prop_assert!(model.textures.values().all(|texture| texture.len() <= MAX_WORDS as usize));
        (0..4).for_each(|id| model.resize(id, 0));
        prop_assert!(model.textures.values().all(|texture| texture.len() <= 1 << 14));
    }

    #[test]
    fn a_range_set_is_a_set_of_numbers(calls in prop::collection::vec((any::<bool>(), 0..60u32, 0..12u32), 1..40)) {
        let (mut set, mut model) = (RangeSet::default(), [false; 72]);
        for (inserts, start, length) in calls {
            let range = start..start + length;
            let members: Vec<u32> = range.clone().filter(|&at| model[at as usize]).collect();
            prop_assert_eq!(set.intersects(&range), !members.is_empty());
            if inserts {
                set.insert(range.clone(), 0);
            } else {
                prop_assert!(set.take(&range).into_iter().flatten().eq(members));
            }
            range.for_each(|at| model[at as usize] = inserts);
            prop_assert!(set.iter().flatten().eq((0..72).filter(|&at| model[at as usize])));
            prop_assert!(set.iter().zip(set.iter().skip(1)).all(|(first, second)| first.end < second.start));
        }
    }
}
