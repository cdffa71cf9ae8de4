using System.Reflection;
using System.Reflection.Emit;

namespace MediaMod.Properties.Support;

/// <summary>Reads from compiled code which methods it calls, so that neither a comment nor a namesake counts.</summary>
internal static class Called
{
    private const BindingFlags Declared =
        BindingFlags.Public
        | BindingFlags.NonPublic
        | BindingFlags.Static
        | BindingFlags.Instance
        | BindingFlags.DeclaredOnly;

    private static readonly Dictionary<short, OpCode> OpCodesByValue = typeof(OpCodes)
        .GetFields()
        .Select(field => (OpCode)field.GetValue(null)!)
        .ToDictionary(code => code.Value);

    /// <summary>By a type's methods and lambdas.</summary>
    public static IEnumerable<MethodBase> By(Type type) =>
        type.GetMethods(Declared).SelectMany(By).Concat(type.GetNestedTypes(Declared).SelectMany(By));

    private static IEnumerable<MethodBase> By(MethodInfo method)
    {
        const byte FirstOfTwoBytes = 0xFE;
        var code = method.GetMethodBody()?.GetILAsByteArray() ?? [];
        var at = 0;
        while (at < code.Length)
        {
            var operation = OpCodesByValue[
                code[at] == FirstOfTwoBytes ? (short)(code[at] << 8 | code[at + 1]) : code[at]
            ];
            at += operation.Size;
            if (operation.OperandType == OperandType.InlineMethod)
            {
                yield return method.Module.ResolveMethod(
                    BitConverter.ToInt32(code, at),
                    method.DeclaringType!.GetGenericArguments(),
                    method.GetGenericArguments()
                )!;
            }

            at += SizeOf(operation.OperandType, code, at);
        }
    }

    private static int SizeOf(OperandType operand, byte[] code, int at) =>
        operand switch
        {
            OperandType.InlineNone => 0,
            OperandType.ShortInlineBrTarget or OperandType.ShortInlineI or OperandType.ShortInlineVar => 1,
            OperandType.InlineVar => 2,
            OperandType.InlineI8 or OperandType.InlineR => 8,
            OperandType.InlineSwitch => 4 + 4 * BitConverter.ToInt32(code, at),
            _ => 4,
        };
}
