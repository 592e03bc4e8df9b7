namespace WindPipeline.Engine.Quantities;

/// <summary>A formula was asked for a case that its code does not cover. The engine refuses and never extrapolates.</summary>
public sealed class OutOfScopeException(string message) : Exception(message);
