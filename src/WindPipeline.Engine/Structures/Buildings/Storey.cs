namespace WindPipeline.Engine.Structures.Buildings;

/// <summary>The horizontal load on one floor, <paramref name="Z"/> metres above the ground. Level 0 is the ground.</summary>
/// <param name="Force">In kN.</param>
/// <param name="Shear">The sum of this force and those above it.</param>
/// <param name="Moment">Of the forces above, about this floor, in kNm.</param>
public sealed record Storey(int Level, double Z, double Force, double Shear, double Moment)
{
    /// <summary>
    /// Shares the forces among equal storeys by the lever rule, which keeps both their sum and their moment. From the roof down.
    /// </summary>
    internal static List<Storey> Share(IEnumerable<Push> pushes, double height, double mostPerStorey)
    {
        var count = Math.Max(1, (int)Math.Ceiling(height / mostPerStorey - 1e-9));
        var (step, forces) = (height / count, new double[count + 1]);
        foreach (var push in pushes)
        {
            // A gable's load is not even over its height. It is spread as far as it can be about its own resultant.
            var reach = Math.Min(push.Arm - push.From, push.To - push.Arm);
            if (reach < 1e-9)
            {
                Lump(push.Force, push.Arm);
                continue;
            }

            for (var i = 0; i < count; i++)
            {
                var (low, high) = (Math.Max(push.Arm - reach, i * step), Math.Min(push.Arm + reach, (i + 1) * step));
                Lump(push.Force * Math.Max(0, high - low) / (2 * reach), (low + high) / 2);
            }
        }

        var (storeys, shear, moment) = (new List<Storey>(), 0.0, 0.0);
        for (var level = count; level >= 0; level--)
        {
            (moment, shear) = (moment + shear * step, shear + forces[level]);
            storeys.Add(new Storey(level, Math.Round(level * step, 9), forces[level], shear, moment));
        }

        return storeys;

        void Lump(double force, double z)
        {
            var below = Math.Clamp((int)(z / step), 0, count - 1);
            forces[below] += force * (below + 1 - z / step);
            forces[below + 1] += force * (z / step - below);
        }
    }
}
