import Noncrossing.Verify
/-! The specification can be met. Lean's kernel runs the checker on these, in no compiled code. -/
namespace Noncrossing.Examples
variable {K : Type} [OrderedField K]

/-- The checker accepts the certificate, and proves this bound and this ratio. -/
def accepted (certificate : Certificate) (bound ratio : Option Rat) : Bool :=
  (check certificate).toOption.any fun it => it.optimumAtLeast = bound ∧ it.withinRatio = ratio

theorem holds_of_accepted {certificate : Certificate} {bound ratio}
    (h : accepted certificate bound ratio) :
    Verdict.Holds K
      ⟨certificate.problem, certificate.curves, certificate.lengthAtMost, bound, ratio⟩ := by
  unfold accepted at h
  cases checked : check certificate with
  | error => simp [checked, Except.toOption] at h
  | ok verdict =>
    have ⟨problem, curves, length, holds⟩ := check_sound K checked
    obtain ⟨rfl, rfl⟩ : verdict.optimumAtLeast = bound ∧ verdict.withinRatio = ratio := by
      simpa [checked, Except.toOption] using h
    rwa [← problem, ← curves, ← length]

def triangle : List (Point Rat) := [⟨0, 0⟩, ⟨4, 0⟩, ⟨0, 3⟩]

/-- One terminal is inside a side of the triangle. -/
def tour : Certificate where
  problem := ⟨.tours, [{ color := "red", points := ⟨2, 0⟩ :: triangle }]⟩
  curves := [⟨some "red", triangle⟩]
  lengthAtMost := some 12
  optimumAtLeast := some 11.99
  optimumProof := .trees (-10) [⟨"red", 0, [0, -2048, 0, -2048]⟩]

theorem tour_holds :
    Verdict.Holds K ⟨tour.problem, tour.curves, some 12, some 11.99, some 1.000835⟩ :=
  holds_of_accepted (certificate := tour) (by decide +kernel)

def fence : Certificate where
  problem :=
    ⟨.separation, [{ color := "in", points := [⟨1, 1⟩] }, { color := "out", points := [⟨4, 3⟩] }]⟩
  curves := [⟨none, triangle⟩]
  lengthAtMost := some 12

theorem fence_holds : Verdict.Holds K ⟨fence.problem, fence.curves, some 12, none, none⟩ :=
  holds_of_accepted (certificate := fence) (by decide +kernel)

/-- The light pair goes round the heavy one. -/
def detour : Certificate where
  problem := ⟨.paths, [⟨"heavy", [⟨0, 0⟩, ⟨4, 0⟩], 3⟩, ⟨"light", [⟨2, 1⟩, ⟨2, -1⟩], 1⟩]⟩
  curves := [⟨some "light", [⟨2, -1⟩, ⟨5, -1⟩, ⟨5, 1⟩, ⟨2, 1⟩]⟩, ⟨some "heavy", [⟨0, 0⟩, ⟨4, 0⟩]⟩]
  lengthAtMost := some 20
  optimumAtLeast := some 14
  optimumProof := .straightLines

theorem detour_holds :
    Verdict.Holds K ⟨detour.problem, detour.curves, some 20, some 14, some 1.428572⟩ :=
  holds_of_accepted (certificate := detour) (by decide +kernel)

end Noncrossing.Examples
