/* Each frame writes 4 MB of noise to a mapping and uploads it, so its recording is nearly all FillMemory blocks.
 *
 *   cc -O2 mapped_writes.c -lvulkan -o mapped_writes && ./mapped_writes FRAMES
 */
#include "device.h"

enum { BYTES = 4 << 20 };

int main(int argc, char **argv) {
    open_device();

    /* Lavapipe's only memory type is visible to the host. */
    VkBuffer buffers[2];
    VkDeviceMemory memory[2];
    for (int i = 0; i < 2; i++) {
        VkBufferUsageFlags usage = i ? VK_BUFFER_USAGE_TRANSFER_DST_BIT : VK_BUFFER_USAGE_TRANSFER_SRC_BIT;
        VkBufferCreateInfo info = {TYPE(BUFFER_CREATE_INFO), .size = BYTES, .usage = usage};
        MUST(vkCreateBuffer(device, &info, NULL, &buffers[i]));
        MUST(vkAllocateMemory(device, &(VkMemoryAllocateInfo){TYPE(MEMORY_ALLOCATE_INFO), NULL, BYTES}, NULL, &memory[i]));
        MUST(vkBindBufferMemory(device, buffers[i], memory[i], 0));
    }
    uint64_t *mapped, noise = 1;
    MUST(vkMapMemory(device, memory[0], 0, BYTES, 0, (void **)&mapped));

    VkCommandBuffer commands;
    VkCommandBufferAllocateInfo wanted = {TYPE(COMMAND_BUFFER_ALLOCATE_INFO), .commandBufferCount = 1};
    MUST(vkCreateCommandPool(device, &(VkCommandPoolCreateInfo){TYPE(COMMAND_POOL_CREATE_INFO)}, NULL, &wanted.commandPool));
    MUST(vkAllocateCommandBuffers(device, &wanted, &commands));
    MUST(vkBeginCommandBuffer(commands, &(VkCommandBufferBeginInfo){TYPE(COMMAND_BUFFER_BEGIN_INFO)}));
    vkCmdCopyBuffer(commands, buffers[0], buffers[1], 1, &(VkBufferCopy){0, 0, BYTES});
    MUST(vkEndCommandBuffer(commands));

    VkSubmitInfo submit = {TYPE(SUBMIT_INFO), .commandBufferCount = 1, .pCommandBuffers = &commands};
    for (int frames = argc > 1 ? atoi(argv[1]) : 1; frames > 0; frames--) {
        for (int i = 0; i < BYTES / 8; i++) mapped[i] = noise = noise * 6364136223846793005u + 1442695040888963407u;
        MUST(vkQueueSubmit(queue, 1, &submit, VK_NULL_HANDLE));
        MUST(vkQueueWaitIdle(queue));
    }
    return 0;
}
