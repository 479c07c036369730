//! Small voids are filled from their neighbours. Large ones stay open, and count as missing ground.

use super::grid::Grid;

const LARGEST_FILLED_KM2: f64 = 0.5;
const KM_PER_DEGREE: f64 = 111.2;

pub(super) fn fill_small(grid: &mut Grid) {
    let cell_km2 = grid.lat_step * grid.lon_step * KM_PER_DEGREE.powi(2) * grid.first.lat.to_radians().cos();
    let largest = ((LARGEST_FILLED_KM2 / cell_km2) as usize).clamp(1, 10_000);
    let mut seen = vec![0u64; grid.metres.len().div_ceil(64)];
    let mut first_sight = |index: usize| {
        let (word, bit) = (&mut seen[index / 64], 1 << (index % 64));
        let unseen = *word & bit == 0;
        *word |= bit;
        unseen
    };
    for start in 0..grid.metres.len() {
        if !grid.metres[start].is_nan() || !first_sight(start) {
            continue;
        }
        let (mut size, mut void) = (0, Vec::new());
        let mut frontier = std::collections::VecDeque::from([start]);
        while let Some(index) = frontier.pop_front() {
            size += 1;
            if size <= largest {
                void.push(index);
            }
            frontier.extend(
                neighbours(grid, index).filter(|&next| grid.metres[next].is_nan() && first_sight(next)),
            );
        }
        if size <= largest && size < grid.metres.len() {
            fill_inward(grid, void);
            grid.filled_voids += size;
        } else {
            grid.open_voids += size;
        }
    }
}

fn fill_inward(grid: &mut Grid, mut void: Vec<usize>) {
    while !void.is_empty() {
        let mean_around = |&index: &usize| {
            let known =
                neighbours(grid, index).map(|next| grid.metres[next]).filter(|metres| !metres.is_nan());
            let (sum, count) = known.fold((0.0, 0.0), |(sum, count), metres| (sum + metres, count + 1.0));
            (index, sum / count)
        };
        for (index, metres) in void.iter().map(mean_around).collect::<Vec<_>>() {
            grid.metres[index] = metres;
        }
        void.retain(|&index| grid.metres[index].is_nan());
    }
}

fn neighbours(grid: &Grid, index: usize) -> impl Iterator<Item = usize> + use<> {
    let (row, column) = (index / grid.columns, index % grid.columns);
    [
        (column > 0).then(|| index - 1),
        (column + 1 < grid.columns).then_some(index + 1),
        (row > 0).then(|| index - grid.columns),
        (row + 1 < grid.rows).then_some(index + grid.columns),
    ]
    .into_iter()
    .flatten()
}
