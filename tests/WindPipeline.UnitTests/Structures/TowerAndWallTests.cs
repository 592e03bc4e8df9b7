using CsCheck;
using WindPipeline.Engine.Quantities;
using WindPipeline.Engine.Structures.Towers;
using WindPipeline.Engine.Structures.Walls;

namespace WindPipeline.UnitTests.Structures;

public class TowerAndWallTests
{
    /// <summary>ASCE 7-10 Figure 29.5-3 fits the same measurements with other formulas.</summary>
    [Fact]
    public void Tower_coefficients_agree_with_ASCE_7() =>
        Gen.Double[0.05, 0.6]
            .ForAll(phi =>
            {
                Assert.Equal(1, Tower(false, phi).In().Panels[0].Cf / (4 * phi * phi - 5.9 * phi + 4), 0.05);
                Assert.Equal(1, Tower(true, phi).In().Panels[0].Cf / (3.4 * phi * phi - 4.7 * phi + 3.4), 0.05);
            });

    [Fact]
    public void A_tower_with_ancillaries_follows_the_closed_form()
    {
        var tower = Tower(false, 0.3) with { Ancillaries = [new("dish", 15, 15, 2, 1.5), new("ladder", 0, null, 0.5, 2)] };
        var (members, ladder, dish) = (1.76 * 2.25 * 0.64 * 0.3 * 2 * 10, 0.5 * 2 * 10, 3 * Winds.Qp(15));
        Assert.Equal((members + ladder) * (Winds.Qp(10) + Winds.Qp(20)) + dish, tower.In().BaseShear, 9);
        Assert.Equal((1.165 * members + ladder) * (5 * Winds.Qp(10) + 15 * Winds.Qp(20)) + 15 * dish, tower.In(45).BaseMoment, 9);
        Assert.Contains("rigid-assumed", tower.In().Warnings.Keys);
    }

    /// <summary>
    /// EN 1991-1-4 Table 7.9 as Geurts and van Bentum and several public calculators have it, and halfway between its rows.
    /// </summary>
    [Theory]
    [InlineData(20, 1, 0, new[] { 3.4, 2.1, 1.7, 1.2 })]
    [InlineData(10, 1, 0, new[] { 2.9, 1.8, 1.4, 1.2 })]
    [InlineData(8, 1, 0, new[] { 2.6, 1.6, 1.3 })]
    [InlineData(3, 1, 0, new[] { 2.3, 1.4 })]
    [InlineData(40, 1, 2, new[] { 2.1, 1.8, 1.4, 1.2 })]
    [InlineData(40, 1, 1, new[] { 2.75, 1.95, 1.55, 1.2 })]
    [InlineData(40, 0.9, 0, new[] { 2.3, 1.65, 1.45, 1.2 })]
    public void Wall_coefficients_match_the_table(double length, double solidity, double corner, double[] expected) =>
        Assert.Equal(
            expected,
            new FreeWall(2, length, solidity) { ReturnCorner = corner }
                .In()
                .Pressures.Select(p => Math.Round(p.Cpe, 6))
        );

    [Fact]
    public void Shelter_spares_the_wall_but_not_its_ends()
    {
        var stretches = new FreeWall(2, 40, 1) { Shelter = new(20, 2) }
            .In()
            .Stretches;
        Assert.Equal([(0.6, 1), (2, 1), (4, 0.6), (8, 0.6), (38, 0.6), (40, 1)], stretches.Select(s => (s.To, s.Shelter)));
    }

    [Fact]
    public void A_T_top_adds_its_couple_to_the_foundation_moment()
    {
        // Geurts and van Bentum's Table 1, configuration 3, zone A: 2.6 on the wall, and 5.2 on a half of the 2 m top.
        var (a, q) = (
            new FreeWall(5, 100, 1) { Measured = MeasuredWall.Configuration("3", false) }
                .In()
                .Stretches[0],
            Winds.Qp(5)
        );
        Assert.Equal(2.6 * q * 5, a.Force, 9);
        Assert.Equal(5.2 * q * 1 * 0.5, a.TopMoment, 9);
        Assert.Equal(2.6 * q * 12.5 + a.TopMoment, a.Moment, 9);
    }

    [Fact]
    public void The_code_is_flagged_in_zone_B_and_the_envelope_covers_both()
    {
        var wall = new FreeWall(5, 100, 1);
        Assert.Equal("measured-higher", wall.In().Stretches[1].Note);
        Assert.Equal(
            [3.4, 3.1, 1.7, 1.3],
            (wall with { Measured = [MeasuredWall.Plain], Envelope = true }).In().Stretches.Select(s => s.Cp)
        );
        Assert.Equal("unreliable", (wall with { Measured = MeasuredWall.Configuration("7", true) }).In(180).Stretches[3].Note);
    }

    [Fact]
    public void Stretches_tile_the_wall_and_add_up_to_its_forces() =>
        Gen.Select(Gen.Double[1, 12], Gen.Double[0.5, 200], Gen.Int[1, 7], Gen.Bool)
            .ForAll(c =>
            {
                var loads = new FreeWall(c.Item1, c.Item2, 1)
                {
                    Measured = MeasuredWall.Configuration($"{c.Item3}", c.Item4),
                    Shelter = new(30, 12),
                }.In();
                Assert.Equal(loads.Stretches.Select(s => s.From).Append(c.Item2), loads.Stretches.Select(s => s.To).Prepend(0));
                Assert.Equal(loads.BaseShear, loads.Stretches.Sum(s => s.Force * (s.To - s.From)), 1e-8);
                Assert.Equal(loads.BaseMoment, loads.Stretches.Sum(s => s.Moment * (s.To - s.From)), 1e-7);
            });

    [Fact]
    public void Solidities_outside_the_tables_are_refused()
    {
        Assert.Contains("§7.4.1", Assert.Throws<OutOfScopeException>(() => new FreeWall(2, 20, 0.7).In()).Message);
        Assert.Contains("§7.11", Assert.Throws<OutOfScopeException>(() => Tower(false, 1.1).In()).Message);
    }

    private static LatticeTower Tower(bool isTriangular, double solidity) =>
        new(20, isTriangular, 2, 2, [new(null, solidity, 0, null), new(null, solidity, 0, null)]);
}
