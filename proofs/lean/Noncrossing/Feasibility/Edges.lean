import Noncrossing.Feasibility.Cuts
/-! The segments of all curves in one list, and the terminals of all colours in another. -/
namespace Noncrossing
variable {K : Type} [OrderedField K]

theorem segments_map {α β : Type} (f : α → β) (closed : Bool) (vertices : List α) :
    segments closed (vertices.map f) = (segments closed vertices).map (Prod.map f f) := by
  cases closed <;> simp [segments, ← List.zip_map, List.map_take, List.map_tail]

/-- Segment number `index` of curve number `curve`. -/
structure Edge (grid : Grid) where
  span : Span grid
  (curve index : Nat)
  /-- It is the last of a closed curve. -/
  closes : Bool
  color : Option String

def edgesOfCurve (grid : Grid) (closed : Bool) (curve : Curve Rat) (number : Nat) :
    List (Edge grid) :=
  let count := curve.vertices.length
  (segments closed (curve.vertices.map grid.site)).zipIdx.map fun ((a, b), index) =>
    ⟨⟨a, b⟩, number, index, closed && index + 1 == count, curve.color⟩

def edgesOf (grid : Grid) (closed : Bool) (curves : List (Curve Rat)) : List (Edge grid) :=
  curves.zipIdx.flatMap fun (curve, number) => edgesOfCurve grid closed curve number

variable {grid : Grid} {closed : Bool} {curves : List (Curve Rat)}

def Edge.ends (edge : Edge grid) : Point K × Point K :=
  (edge.span.a.point.lift, edge.span.b.point.lift)

theorem ends_edgesOfCurve (grid : Grid) (closed : Bool) (curve : Curve Rat) (number : Nat) :
    segments closed (curve.lift (K := K)).vertices =
      (edgesOfCurve grid closed curve number).map Edge.ends := by
  apply List.ext_getElem <;>
    simp [edgesOfCurve, Curve.lift, segments_map, Edge.ends, Grid.site, Prod.map]

theorem edgesOfCurve_getElem? {curve : Curve Rat} {number i : Nat} {edge : Edge grid}
    (h : (edgesOfCurve grid closed curve number)[i]? = some edge) :
    edge.curve = number ∧ edge.index = i ∧ edge.color = curve.color ∧
      (edge.closes ↔ closed ∧ i + 1 = curve.vertices.length) := by
  simp only [edgesOfCurve, List.getElem?_map, List.getElem?_zipIdx, Option.map_eq_some_iff] at h
  obtain ⟨_, ⟨_, -, rfl⟩, rfl⟩ := h
  simp

theorem edgesOfCurve_mem {curve : Curve Rat} {number : Nat} {edge : Edge grid}
    (h : edge ∈ edgesOfCurve grid closed curve number) :
    edge.curve = number ∧ edge.color = curve.color :=
  have ⟨_, found⟩ := List.getElem?_of_mem h
  have ⟨number, _, color, _⟩ := edgesOfCurve_getElem? found
  ⟨number, color⟩

theorem onCurve_iff_edge (grid : Grid) (number : Nat) {curve : Curve Rat} {p : Point K} :
    OnCurve closed curve.lift p ↔
      ∃ edge ∈ edgesOfCurve grid closed curve number, edge.span.Has p := by
  simp only [OnCurve, ends_edgesOfCurve grid closed curve number, List.mem_map]
  exact ⟨fun ⟨_, ⟨edge, mem, ends⟩, on⟩ => ⟨edge, mem, by subst ends; exact on⟩,
    fun ⟨edge, mem, on⟩ => ⟨_, ⟨edge, mem, rfl⟩, on⟩⟩

theorem exists_number {α : Type} {items : List α} {item : α} (h : item ∈ items) :
    ∃ number, (item, number) ∈ items.zipIdx := by
  simpa [List.mem_zipIdx_iff_getElem?] using List.getElem?_of_mem h

theorem exists_edge (grid : Grid) {curve : Curve Rat} {p : Point K} (mem : curve ∈ curves)
    (on : OnCurve closed curve.lift p) : ∃ edge ∈ edgesOf grid closed curves, edge.span.Has p :=
  have ⟨number, numbered⟩ := exists_number mem
  have ⟨edge, own, has⟩ := (onCurve_iff_edge grid number).mp on
  ⟨edge, List.mem_flatMap.mpr ⟨_, numbered, own⟩, has⟩

theorem exists_curve {edge : Edge grid} {p : Point K} (mem : edge ∈ edgesOf grid closed curves)
    (has : edge.span.Has p) :
    ∃ curve ∈ curves, curve.color = edge.color ∧ OnCurve closed curve.lift p :=
  have ⟨(curve, number), numbered, own⟩ := List.mem_flatMap.mp mem
  ⟨curve, List.fst_mem_of_mem_zipIdx numbered, (edgesOfCurve_mem own).2.symm,
    (onCurve_iff_edge grid number).mpr ⟨edge, own, has⟩⟩

/-- Point number `index` of a colour. -/
structure Terminal (grid : Grid) where
  site : Site grid
  color : String
  index : Nat

def terminalsOf (grid : Grid) (groups : List Group) : List (Terminal grid) :=
  groups.flatMap fun group =>
    group.points.zipIdx.map fun (p, index) => ⟨grid.site p, group.color, index⟩

theorem exists_terminal (grid : Grid) {groups : List Group} {group : Group} {p : Point Rat}
    (listed : group ∈ groups) (own : p ∈ group.points) :
    ∃ index, ⟨grid.site p, group.color, index⟩ ∈ terminalsOf grid groups :=
  have ⟨index, numbered⟩ := exists_number own
  ⟨index, List.mem_flatMap.mpr ⟨group, listed, List.mem_map.mpr ⟨_, numbered, rfl⟩⟩⟩

def Edge.name (edge : Edge grid) : String := s!"segment {edge.index} of curve {edge.curve}"

def Terminal.name (terminal : Terminal grid) : String :=
  s!"terminal {terminal.index} of {terminal.color.quote}"

end Noncrossing
