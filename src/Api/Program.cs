using LoyaltyPoints.Api.Cli;

return await LoyaltyCommand.RunAsync(args);
