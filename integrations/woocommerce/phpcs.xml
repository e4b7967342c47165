<?xml version="1.0"?>
<ruleset name="LoyaltyPoints">
    <file>loyaltypoints</file>
    <file>../../tests/Browser/WooCommerce</file>
    <arg name="extensions" value="php"/>
    <rule ref="PSR12"/>
    <!-- Runs php -l. -->
    <rule ref="Generic.PHP.Syntax"/>
    <rule ref="Squiz.PHP.Eval"/>
    <!-- WordPress asks each file to exit if it is opened directly. -->
    <rule ref="PSR1.Files.SideEffects"><severity>0</severity></rule>
</ruleset>
