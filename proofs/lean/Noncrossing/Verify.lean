import Noncrossing.Bounds.Claim
import Noncrossing.Feasibility.Feasible
import Noncrossing.Length.Claim
import Noncrossing.Reader.Format
/-! The checker, and the theorem about it. -/
namespace Noncrossing

def check (certificate : Certificate) : Checked Verdict := do
  let { problem, curves, lengthAtMost, .. } := certificate
  checkWellFormed problem
  checkFeasible problem curves
  let length ← checkLength problem curves lengthAtMost
  let bound := certificate.optimumAtLeast.bind (provedBound problem certificate.optimumProof)
  return ⟨problem, curves, lengthAtMost, bound, bound.bind (provedRatio length)⟩

theorem check_sound (K : Type) [OrderedField K] {certificate : Certificate} {verdict : Verdict}
    (h : check certificate = .ok verdict) :
    verdict.problem = certificate.problem ∧ verdict.curves = certificate.curves ∧
    verdict.lengthAtMost = certificate.lengthAtMost ∧ verdict.Holds K := by
  simp only [check, bind_ok] at h
  obtain ⟨_, formed, _, feasible, length, short, ⟨⟩⟩ := h
  have formed := checkWellFormed_sound formed
  have ⟨short, claimed⟩ := checkLength_sound (K := K) short
  have optimum bound (h : certificate.optimumAtLeast.bind _ = some bound) :=
    provedBound_sound (K := K) (proof := certificate.optimumProof) formed
      (Option.bind_eq_some_iff.mp h).choose_spec.2
  refine ⟨rfl, rfl, rfl, formed, checkFeasible_sound formed feasible,
    fun limit h => short.mono (ofRat_le.mpr (claimed limit h)), optimum, fun ratio h => ?_⟩
  obtain ⟨bound, proved, h⟩ := Option.bind_eq_some_iff.mp h
  exact provedRatio_sound short (optimum bound proved) h

/-- The claims of the certificate that the verdict does not state. -/
def unchecked (certificate : Certificate) (verdict : Verdict) : List String :=
  (if verdict.optimumAtLeast = certificate.optimumAtLeast then [] else ["optimum_at_least"]) ++
    certificate.otherClaims

/-- All that `main` does between reading a file and printing. -/
def verify (file : ByteArray) : Checked (Verdict × List String) := do
  let certificate ← readCertificate file
  let verdict ← check certificate
  return (verdict, unchecked certificate verdict)

/-- **The theorem.** If a file is accepted, then the verdict holds in every ordered field. It is
about the file's terminals, curves and claimed length, and each other claim is in it or is named. -/
theorem verify_sound (K : Type) [OrderedField K] {file : ByteArray} {verdict : Verdict}
    {named : List String} (accepted : verify file = .ok (verdict, named)) :
    verdict.Holds K ∧ ∃ certificate, readCertificate file = .ok certificate ∧
      verdict.problem = certificate.problem ∧ verdict.curves = certificate.curves ∧
      verdict.lengthAtMost = certificate.lengthAtMost ∧
      (verdict.optimumAtLeast = certificate.optimumAtLeast ∨ "optimum_at_least" ∈ named) ∧
      certificate.otherClaims ⊆ named := by
  simp only [verify, bind_ok] at accepted
  obtain ⟨certificate, read, _, checked, ⟨⟩⟩ := accepted
  have ⟨problem, curves, length, holds⟩ := check_sound K checked
  refine ⟨holds, certificate, read, problem, curves, length, ?_, List.subset_append_right ..⟩
  unfold unchecked; split <;> simp [*]

/-- info: 'Noncrossing.verify_sound' depends on axioms: [propext, Classical.choice, Quot.sound] -/
#guard_msgs in #print axioms verify_sound

end Noncrossing
