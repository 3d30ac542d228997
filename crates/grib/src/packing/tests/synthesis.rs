use crate::packing::synthesise;

/// Coefficients at a triangular truncation, from `(m, n, real, imaginary)`.
fn coefficients(truncation: u32, terms: &[(u32, u32, f32, f32)]) -> Vec<f32> {
    let waves = (0..=truncation).flat_map(|m| (m..=truncation).map(move |n| (m, n)));
    let pair = |wave| terms.iter().find(|term| (term.0, term.1) == wave);
    waves
        .flat_map(|wave| pair(wave).map_or([0.0; 2], |term| [term.2, term.3]))
        .collect()
}

#[test]
fn matches_an_analytic_field() {
    let terms = [
        (0, 0, 280.0, 0.0),
        (0, 2, -9.0, 0.0),
        (1, 1, 3.0, 2.0),
        (2, 3, 0.0, 1.5),
        (0, 9, 50.0, 0.0),
    ];
    // The last term lies beyond the wavenumber asked for.
    let field = synthesise(&coefficients(10, &terms), [10; 3], 98, 8).unwrap();
    assert_eq!((field.width, field.height, field.truncation), (360, 181, 8));
    for (index, &found) in field.values.iter().enumerate() {
        let (sine, cosine) = (90.0 - (index / 360) as f64).to_radians().sin_cos();
        let longitude = ((index % 360) as f64).to_radians();
        let wanted = 280.0 - 9.0 * 5_f64.sqrt() * (3.0 * sine * sine - 1.0) / 2.0
            + 2.0 * 1.5_f64.sqrt() * cosine * (3.0 * longitude.cos() - 2.0 * longitude.sin())
            - 2.0
                * (105.0_f64 / 8.0).sqrt()
                * sine
                * cosine
                * cosine
                * 1.5
                * (2.0 * longitude).sin();
        assert!(
            (f64::from(found) - wanted).abs() < 1e-4,
            "{found} at {index}, not {wanted}"
        );
    }
}

#[test]
fn a_short_wave_keeps_its_variance() {
    let field = synthesise(
        &coefficients(200, &[(120, 200, 1.0, 0.0)]),
        [200; 3],
        98,
        999,
    )
    .unwrap();
    let (mut variance, mut area) = (0.0, 0.0);
    for (row, values) in field.values.chunks(field.width as usize).enumerate() {
        let weight = (std::f64::consts::PI * row as f64 / f64::from(field.height - 1)).sin();
        variance += weight * values.iter().map(|&x| f64::from(x * x)).sum::<f64>();
        area += weight * values.len() as f64;
    }
    assert!((variance / area - 2.0).abs() < 1e-4, "{}", variance / area);
}

#[test]
fn ncep_normalises_by_the_root_of_two() {
    let field = synthesise(&coefficients(1, &[(0, 0, 412.7, 0.0)]), [1; 3], 7, 9).unwrap();
    assert!(
        field
            .values
            .iter()
            .all(|value| (value - 291.823).abs() < 1e-3)
    );
}
