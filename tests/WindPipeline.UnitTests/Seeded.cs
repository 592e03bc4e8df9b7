using CsCheck;

namespace WindPipeline.UnitTests;

internal static class Seeded
{
    public static Gen<T> Among<T>(params T[] values) => Gen.Int[0, values.Length - 1].Select(i => values[i]);

    /// <summary>Checks a property on the same cases in every run, and names the case that breaks it.</summary>
    public static void ForAll<T>(this Gen<T> cases, Action<T> property, int count = 300)
    {
        var random = new PCG(1, 20261221);
        for (var i = 0; i < count; i++)
        {
            var value = cases.Generate(random, null, out _);
            try
            {
                property(value);
            }
            catch (Exception fault)
            {
                throw new InvalidOperationException($"Case {i} breaks the property: {Check.Print(value)}", fault);
            }
        }
    }
}
