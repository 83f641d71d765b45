using Warrantor.Lifetimes;

namespace Warrantor.Fitting;

/// <summary>A way of failing: a new unit's lifetime and, where repairs take off age, Kijima's rule and its q.</summary>
internal sealed record FailureLaw(Lifetime Lifetime, int Kijima = 1, double RepairLevel = 1);
