pub(super) fn page(scene: &super::Scene, _: &crate::Verdict) -> String {
    super::svg::svg(scene)
}
