using MassTransit;

namespace WindPipeline.Runs.Workers;

/// <summary>Hands each message to the worker, and publishes the next stage's units when one opens.</summary>
public sealed class UnitConsumer(Worker worker) : IConsumer<ComputeUnit>
{
    public async Task Consume(ConsumeContext<ComputeUnit> context)
    {
        if (await worker.WorkAsync(context.Message, context.CancellationToken))
        {
            await worker.DispatchAsync(context.Message.RunId, context, context.CancellationToken);
        }
    }
}
