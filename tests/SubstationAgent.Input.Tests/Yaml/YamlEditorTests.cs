using SubstationAgent.Input.Yaml;

namespace SubstationAgent.Input.Tests.Yaml;

public class YamlEditorTests
{
    [Theory]
    [InlineData("v: { kvs: 6,3, side: return }  # plate\n", "v: { kvs: 4, side: return }  # plate\n")]
    [InlineData("v: { side: 1,5 }\n", "v: { side: 1,5, kvs: 4 }\n")]
    [InlineData("v: {}\n", "v: { kvs: 4 }\n")]
    [InlineData("v:  # later\nw: 1\n", "v: { kvs: 4 }  # later\nw: 1\n")]
    [InlineData("v:\n    kvs: '6.3'   # 😀 plate\n", "v:\n    kvs: 4   # 😀 plate\n")]
    [InlineData("# 😀\r\nv:\r\n  list:\r\n  - [1, 2]  # a\r\n\r\nw: 1", "# 😀\r\nv:\r\n  list:\r\n  - [1, 2]  # a\r\n  kvs: 4\r\n\r\nw: 1\r\n")]
    [InlineData("w: 1\n# end\n", "w: 1\nv: { kvs: 4 }\n# end\n")]
    [InlineData("w: &w { kvs: 1, a: 2 }\nv: *w\n", "w: &w { kvs: 1, a: 2 }\nv: { <<: *w, kvs: 4 }\n")]
    public void Setting_a_value_leaves_everything_else_as_it_was_written(string before, string after)
    {
        var file = Editor(before);

        Assert.True(file.Set(["v", "kvs"], "4"));
        Assert.Equal(after, file.Text);
    }

    [Theory]
    [InlineData("v: { kvs: 6,3, a: 1 }\n", "v: { a: 1 }\n")]
    [InlineData("v: { a: 1, kvs: 4 }\n", "v: { a: 1 }\n")]
    [InlineData("v: { kvs: 4 }\n", "v: { }\n")]
    [InlineData("v:\n  kvs:  # two\n    a: 1\n  b: 2\n", "v:\n  # kvs:  # two\n  #   a: 1\n  b: 2\n")]
    [InlineData("v:\t{ a: 1 }  ", "v:\t{ a: 1 }  ")]
    public void Removing_a_value_loses_no_comment(string before, string after)
    {
        var file = Editor(before);

        Assert.True(file.Remove("v", "kvs"));
        Assert.Equal(after, file.Text);
    }

    [Theory]
    [InlineData("v: &v { kvs: 1 }\nw: *v\n")]
    [InlineData("v: { kvs: &k 1 }\nw: *k\n")]
    [InlineData("w: &w { v: { kvs: 1, side: return } }\n<<: *w\n")]
    [InlineData("v: [{ kvs: 1 }, { kvs: 2 }]\n")]
    public void A_change_that_would_alter_another_value_is_refused(string text)
    {
        var file = Editor(text);

        Assert.False(file.Set(["v", "kvs"], "4"));
        Assert.Equal(text, file.Text);
    }

    private static YamlEditor Editor(string text) => new(text, key => key);
}
