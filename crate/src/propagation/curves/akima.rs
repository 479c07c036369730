//! Akima's bivariate interpolation (Communications of the ACM, algorithm 474), which the FCC uses.

/// A bicubic: `patch[i][j]` multiplies `dx^i · dy^j`, measured from the cell's low corner.
pub(super) type Patch = [[f64; 4]; 4];

/// One patch for each cell of the grid `z[x][y]`.
pub(super) fn patches(xs: &[f64], ys: &[f64], z: &[Vec<f64>]) -> Vec<Vec<Patch>> {
    let column = |rows: &[Vec<f64>], j: usize| rows.iter().map(|row| row[j]).collect::<Vec<_>>();
    let x_slopes: Vec<_> = (0..ys.len()).map(|j| continued(slopes(xs, &column(z, j)), 2)).collect();
    let y_slopes: Vec<_> = z.iter().map(|row| continued(slopes(ys, row), 2)).collect();
    // mixed[j][i] belongs to the cell before node (i, j), one cell of continuation included.
    let by_x: Vec<_> = z.iter().map(|row| continued(slopes(ys, row), 1)).collect();
    let mixed: Vec<_> = (0..=ys.len()).map(|j| continued(slopes(xs, &column(&by_x, j)), 1)).collect();

    // [[z, z_y], [z_x, z_xy]]
    let node = |i: usize, j: usize| {
        let (along_x, along_y) = (&x_slopes[j][i..i + 4], &y_slopes[i][j..j + 4]);
        let (wx, wy) = (weights(along_x), weights(along_y));
        let blend = |w: [f64; 2], values: &[f64]| w[0] * values[0] + w[1] * values[1];
        let cross = blend(wy, &[blend(wx, &mixed[j][i..]), blend(wx, &mixed[j + 1][i..])]);
        [[z[i][j], blend(wy, &along_y[1..])], [blend(wx, &along_x[1..]), cross]]
    };
    let cell = |i: usize, j: usize| -> Patch {
        let along_y = |i: usize| [0, 1].map(|k| hermite(ys[j + 1] - ys[j], node(i, j)[k], node(i, j + 1)[k]));
        let (low, high) = (along_y(i), along_y(i + 1));
        let by_y_power = [0, 1, 2, 3]
            .map(|p| hermite(xs[i + 1] - xs[i], [low[0][p], low[1][p]], [high[0][p], high[1][p]]));
        [0, 1, 2, 3].map(|x_power| by_y_power.map(|cubic| cubic[x_power]))
    };
    (0..xs.len() - 1).map(|i| (0..ys.len() - 1).map(|j| cell(i, j)).collect()).collect()
}

/// The same surface with `dx` measured from a point `shift` further along.
pub(super) fn moved(patch: &Patch, shift: f64) -> Patch {
    let by_y_power = [0, 1, 2, 3].map(|p| {
        let [c0, c1, c2, c3] = patch.map(|row| row[p]);
        [
            cubic(&[c0, c1, c2, c3], shift),
            c1 + shift * (2.0 * c2 + 3.0 * c3 * shift),
            c2 + 3.0 * c3 * shift,
            c3,
        ]
    });
    [0, 1, 2, 3].map(|x_power| by_y_power.map(|cubic| cubic[x_power]))
}

#[inline]
pub(super) fn cubic(c: &[f64; 4], t: f64) -> f64 {
    c[0] + t * (c[1] + t * (c[2] + t * c[3]))
}

fn slopes(nodes: &[f64], values: &[f64]) -> Vec<f64> {
    nodes.windows(2).zip(values.windows(2)).map(|(n, v)| (v[1] - v[0]) / (n[1] - n[0])).collect()
}

fn continued(mut values: Vec<f64>, entries: usize) -> Vec<f64> {
    for _ in 0..entries {
        values.insert(0, 2.0 * values[0] - values[1]);
        values.push(2.0 * values[values.len() - 1] - values[values.len() - 2]);
    }
    values
}

/// The shares of the slopes just before and just after a node.
fn weights(m: &[f64]) -> [f64; 2] {
    // Slopes that are equal in the table differ by rounding once they are in km.
    const EQUAL: f64 = 1e-12;
    let (before, after) = ((m[3] - m[2]).abs(), (m[1] - m[0]).abs());
    if before + after < EQUAL { [0.5, 0.5] } else { [before / (before + after), after / (before + after)] }
}

/// The cubic with the given value and slope at each end.
fn hermite(width: f64, [v0, d0]: [f64; 2], [v1, d1]: [f64; 2]) -> [f64; 4] {
    let mean = (v1 - v0) / width;
    [v0, d0, (3.0 * mean - 2.0 * d0 - d1) / width, (d0 + d1 - 2.0 * mean) / (width * width)]
}
