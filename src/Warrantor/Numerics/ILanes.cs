namespace Warrantor.Numerics;

/// <summary>
/// A vector register of 32-bit lanes, so that one kernel serves every width. Arithmetic operators read the lanes as
/// floats; bit operators, and the members named for integers, read the same bits as signed integers.
/// </summary>
internal interface ILanes<T>
    where T : struct, ILanes<T>
{
    static abstract bool IsSupported { get; }

    static abstract int Count { get; }

    static abstract T operator +(T a, T b);

    static abstract T operator -(T a, T b);

    static abstract T operator *(T a, T b);

    static abstract T operator ^(T a, T b);

    static abstract T operator <<(T a, int bits);

    static abstract T operator >>(T a, int bits);

    static abstract T operator >>>(T a, int bits);

    static abstract T All(float value);

    static abstract T AllIntegers(int value);

    /// <summary>The integers from <paramref name="first"/> up.</summary>
    static abstract T Sequence(int first);

    /// <summary>Unchecked: the row must hold <see cref="Count"/> values from <paramref name="at"/> on.</summary>
    static abstract T Load(ref float row, int at);

    /// <summary>Unchecked, like <see cref="Load"/>.</summary>
    static abstract void Store(T a, ref float row, int at);

    /// <summary>a·b + c, fused where the processor can.</summary>
    static abstract T MultiplyAdd(T a, T b, T c);

    static abstract T Min(T a, T b);

    static abstract T Max(T a, T b);

    static abstract T IfLess(T a, T b, T then, T otherwise);

    static abstract T IfLessIntegers(T a, T b, T then, T otherwise);

    static abstract T AddIntegers(T a, T b);

    static abstract T SubtractIntegers(T a, T b);

    static abstract T MultiplyIntegers(T a, T b);

    /// <summary>The floats nearest to these integers.</summary>
    static abstract T ToFloat(T a);

    /// <summary>The whole parts of these floats, as integers.</summary>
    static abstract T Truncate(T a);

    /// <summary>
    /// The order for <see cref="Reorder"/> that brings the <paramref name="count"/> lanes where a &lt; b to the front.
    /// </summary>
    static abstract T OrderOfLess(T a, T b, out int count);

    static abstract T Reorder(T a, T order);
}
