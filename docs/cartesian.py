n = int(input())
keys = [0, *map(int, input().split())]
parent, stack = [0] * (n + 1), [0]
for i in range(1, n + 1):
    while keys[stack[-1]] > keys[i]:
        parent[stack.pop()] = i
    parent[i] = stack[-1]
    stack.append(i)
print(*parent[1:])
