using LoyaltyPoints.Api.CommandLine;

return await LoyaltyCommand.RunAsync(args);
