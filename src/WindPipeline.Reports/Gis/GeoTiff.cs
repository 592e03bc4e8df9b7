using System.Runtime.InteropServices;
using System.Security;
using BitMiracle.LibTiff.Classic;
using WindPipeline.Engine.Geostatistics;

namespace WindPipeline.Reports.Gis;

/// <summary>Writes a grid as a GeoTIFF: one band of 32-bit floats in WGS 84 degrees (EPSG:4326).</summary>
public static class GeoTiff
{
    private const float NoData = -9999;
    private const TiffTag GeoKeys = (TiffTag)34735,
        GdalMetadata = (TiffTag)42112,
        GdalNoData = (TiffTag)42113;

    /// <summary>The directory's header, then: geographic coordinates, pixels are areas, EPSG:4326.</summary>
    private static readonly short[] Wgs84 = [1, 1, 0, 3, 1024, 0, 1, 2, 1025, 0, 1, 1, 2048, 0, 1, 4326];

    private static readonly TiffFieldInfo[] Tags =
    [
        new(TiffTag.GEOTIFF_MODELPIXELSCALETAG, -1, -1, TiffType.DOUBLE, FieldBit.Custom, true, true, "ModelPixelScale"),
        new(TiffTag.GEOTIFF_MODELTIEPOINTTAG, -1, -1, TiffType.DOUBLE, FieldBit.Custom, true, true, "ModelTiepoint"),
        new(GeoKeys, -1, -1, TiffType.SHORT, FieldBit.Custom, true, true, "GeoKeyDirectory"),
        new(GdalMetadata, -1, -1, TiffType.ASCII, FieldBit.Custom, true, false, "GDALMetadata"),
        new(GdalNoData, -1, -1, TiffType.ASCII, FieldBit.Custom, true, false, "GDALNoData"),
    ];

    /// <param name="value">By row and column, in m/s; null outside the region.</param>
    /// <param name="description">In ASCII.</param>
    public static void Write(Stream stream, Grid grid, Func<int, int, double?> value, string description)
    {
        using var bytes = new MemoryStream();
        using (var tiff = Tiff.ClientOpen("map", "w", bytes, new TiffStream()))
        {
            tiff.MergeFieldInfo(Tags, Tags.Length);
            tiff.SetField(TiffTag.IMAGEWIDTH, grid.Columns);
            tiff.SetField(TiffTag.IMAGELENGTH, grid.Rows);
            tiff.SetField(TiffTag.SAMPLESPERPIXEL, 1);
            tiff.SetField(TiffTag.BITSPERSAMPLE, 32);
            tiff.SetField(TiffTag.SAMPLEFORMAT, SampleFormat.IEEEFP);
            tiff.SetField(TiffTag.PHOTOMETRIC, Photometric.MINISBLACK);
            tiff.SetField(TiffTag.PLANARCONFIG, PlanarConfig.CONTIG);
            tiff.SetField(TiffTag.ROWSPERSTRIP, 64);
            tiff.SetField(TiffTag.IMAGEDESCRIPTION, description);
            tiff.SetField(TiffTag.GEOTIFF_MODELPIXELSCALETAG, 3, new[] { grid.LongitudeStep, grid.LatitudeStep, 0 });
            tiff.SetField(TiffTag.GEOTIFF_MODELTIEPOINTTAG, 6, new[] { 0, 0, 0, grid.West, grid.North, 0 });
            tiff.SetField(GeoKeys, Wgs84.Length, Wgs84);
            tiff.SetField(GdalNoData, $"{NoData}");
            tiff.SetField(
                GdalMetadata,
                "<GDALMetadata><Item name=\"UNITTYPE\" sample=\"0\" role=\"unittype\">m/s</Item>"
                    + "<Item name=\"DESCRIPTION\" sample=\"0\" "
                    + $"role=\"description\">{SecurityElement.Escape(description)}</Item></GDALMetadata>"
            );
            for (var row = 0; row < grid.Rows; row++)
            {
                var line = Enumerable.Range(0, grid.Columns).Select(column => (float?)value(row, column) ?? NoData).ToArray();
                if (!tiff.WriteScanline(MemoryMarshal.AsBytes(line.AsSpan()).ToArray(), row))
                {
                    throw new IOException("The GeoTIFF cannot be written.");
                }
            }
        }

        stream.Write(bytes.ToArray());
    }
}
