import Std.Data.TreeMap.Basic
import Noncrossing.Feasibility.Marks
/-!
The fences part the colours: no two colours have terminals of one mark.

The marks come from divide and conquer. Each cell gets a base, whose mark follows from that of its
parent's base. A cell is convex, so only its own edges can meet a segment within it.
-/
namespace Noncrossing
variable {K : Type} [OrderedField K] {grid : Grid}

abbrev Marked (grid : Grid) := List (Nat × Terminal grid)

def markAll (edges : Array (Edge grid)) (terminals : Array (Terminal grid)) (base : Site grid)
    (baseMark : Nat) (done : Marked grid) : Marked grid :=
  terminals.toList.map (fun it => (baseMark ^^^ markChange edges base it.site, it)) ++ done

/-- Adds each terminal to `done`, with its mark. The base lies in the same cell. -/
def marks : (depth : Nat) → Array (Edge grid) → Array (Terminal grid) → (base : Site grid) →
    (baseMark : Nat) → (done : Marked grid) → Marked grid
  | 0, edges, terminals, base, baseMark, done => markAll edges terminals base baseMark done
  | depth + 1, edges, terminals, base, baseMark, done =>
    match Hints.cut edges (·.span) terminals (·.site.span) (fewPairs := 16) with
    | none => markAll edges terminals base baseMark done
    | some cut =>
      let half (side : Bool) (done : Marked grid) :=
        let own := terminals.filter (cut.side ·.site == side)
        match own[Hints.nearest own (·.site) base]? with
        | none => markAll edges own base baseMark done
        | some next => marks depth (edges.filter (cut.reaches side ·.span)) own next.site
            (baseMark ^^^ markChange edges base next.site) done
      half true (half false done)

private theorem markChange_side (cut : Cut grid) (edges : Array (Edge grid)) {p q : Site grid}
    {side} (hp : cut.side p = side) (hq : cut.side q = side) :
    markChange (edges.filter (cut.reaches side ·.span)) p q = markChange edges p q := by
  rw [markChange_eq (K := Rat), markChange_eq (K := Rat), Array.toList_filter]
  refine labelSum_filter fun edge _ far => not_passes (cut.misses (t := ⟨p, q⟩) fun other => ?_)
  cases side <;> cases other <;> simp_all [Cut.reaches]

/-- `truth` may be any function whose changes within the cell are those of the edges. -/
private theorem marks_sound (truth : Site grid → Nat) (depth : Nat) (cell : Site grid → Prop)
    {edges terminals base} (done : Marked grid)
    (step : ∀ p q, cell p → cell q → truth p ^^^ markChange edges p q = truth q)
    (inside : ∀ it ∈ terminals, cell it.site) (based : cell base) :
    done ⊆ marks depth edges terminals base (truth base) done ∧
    ∀ it ∈ terminals, (truth it.site, it) ∈ marks depth edges terminals base (truth base) done := by
  have all {cell : Site grid → Prop} {edges} {terminals : Array _} {base} (done : Marked grid)
      (step : ∀ p q, cell p → cell q → truth p ^^^ markChange edges p q = truth q)
      (inside : ∀ it ∈ terminals, cell (Terminal.site it)) (based : cell base) :
      done ⊆ markAll edges terminals base (truth base) done ∧
      ∀ it ∈ terminals, (truth it.site, it) ∈ markAll edges terminals base (truth base) done :=
    ⟨List.subset_append_right .., fun it mem => List.mem_append_left _
      (List.mem_map.mpr ⟨it, by simpa, by rw [step _ _ based (inside it mem)]⟩)⟩
  induction depth generalizing cell edges terminals base done with
  | zero => exact all done step inside based
  | succ depth ih =>
    rw [marks]
    split
    · exact all done step inside based
    rename_i cut _
    extract_lets half
    have sound side done : done ⊆ half side done ∧
        ∀ it ∈ terminals.filter (cut.side ·.site == side),
          (truth it.site, it) ∈ half side done := by
      have own it (mem : it ∈ terminals.filter (cut.side ·.site == side)) :
          cell it.site ∧ cut.side it.site = side := by
        have ⟨mem, here⟩ := Array.mem_filter.mp mem
        exact ⟨inside it mem, by simpa using here⟩
      simp only [half]
      split
      · exact all done step (fun it mem => (own it mem).1) based
      rename_i next found
      have next_own := own next (Array.mem_of_getElem? found)
      rw [step _ _ based next_own.1]
      exact ih (fun p => cell p ∧ cut.side p = side) done
        (fun p q hp hq => markChange_side cut edges hp.2 hq.2 ▸ step p q hp.1 hq.1) own next_own
    refine ⟨(sound false _).1.trans (sound true _).1, fun it mem => ?_⟩
    cases side : cut.side it.site
    · exact (sound true _).1 ((sound false _).2 it (by simp [mem, side]))
    · exact (sound true _).2 it (by simp [mem, side])

/-- Two terminals of different colours that have the same mark. -/
def sharedRegion (edges : Array (Edge grid)) (terminals : Array (Terminal grid)) :
    Option (Terminal grid × Terminal grid) :=
  let marked := marks maxDepth edges terminals (grid.site ⟨0, 0⟩) 0 []
  let residents := Std.TreeMap.ofList marked
  marked.findSome? fun (mark, it) =>
    match residents[mark]? with
    | some resident => if resident.color = it.color then none else some (it, resident)
    | none => some (it, it)

theorem parted {groups : List Group} {fences : List (Curve Rat)}
    (h : sharedRegion (edgesOf grid true fences).toArray (terminalsOf grid groups).toArray = none) :
    ∀ one ∈ groups, ∀ other ∈ groups, one.color ≠ other.color → ∀ p ∈ one.points,
      ∀ q ∈ other.points, ¬ Joined (K := K) (fences.map Curve.lift) p.lift q.lift := by
  intro one one_listed other other_listed differ p hp q hq joined
  let markAt (p : Point Rat) := mark (K := K) (edgesOf grid true fences) p.lift
  -- The marks are computed relative to the origin.
  have found := (marks_sound (fun site => markAt ⟨0, 0⟩ ^^^ markAt site.point) maxDepth
    (fun _ => True) (edges := (edgesOf grid true fences).toArray)
    (terminals := (terminalsOf grid groups).toArray) (base := grid.site ⟨0, 0⟩) []
    (fun p q _ _ => by rw [markChange_eq (K := K), Nat.xor_assoc, ← mark_step])
    (fun _ _ => trivial) trivial).2
  rw [show markAt ⟨0, 0⟩ ^^^ markAt (grid.site ⟨0, 0⟩).point = 0 from Nat.xor_self _] at found
  have resident it mem := List.findSome?_eq_none_iff.mp h _ (found it (List.mem_toArray.mpr mem))
  have ⟨_, at_p⟩ := exists_terminal grid one_listed hp
  have ⟨_, at_q⟩ := exists_terminal grid other_listed hq
  have at_p := resident _ at_p
  have at_q := resident _ at_q
  have same : markAt (grid.site p).point = markAt (grid.site q).point := joined.mark_eq grid
  simp only [same] at at_p at_q
  clear resident found h
  split at at_p <;> simp_all

end Noncrossing
