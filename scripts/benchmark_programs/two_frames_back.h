/* Included before a program that waits for its queue after each frame, this makes it wait only for the fence of two
 * frames back. Each frame gets a command buffer from a ring, and starts with a barrier after the one before. */
#include <vulkan/vulkan.h>

enum { RING = 2 };
static VkDevice ring_device;
static VkCommandBuffer ring_commands[RING];
static VkFence ring_fences[RING];
static unsigned ring_frame;

static VkResult allocate_ring(VkDevice device, VkCommandBufferAllocateInfo *info) {
    VkFenceCreateInfo signaled = {VK_STRUCTURE_TYPE_FENCE_CREATE_INFO, .flags = VK_FENCE_CREATE_SIGNALED_BIT};
    ring_device = device;
    for (int i = 0; i < RING; i++) vkCreateFence(device, &signaled, NULL, &ring_fences[i]);
    info->commandBufferCount = RING;
    return vkAllocateCommandBuffers(device, info, ring_commands);
}

static VkResult begin_frame(VkCommandBuffer *commands, const VkCommandBufferBeginInfo *info) {
    unsigned slot = ++ring_frame % RING;
    VkMemoryBarrier all = {VK_STRUCTURE_TYPE_MEMORY_BARRIER, NULL, VK_ACCESS_MEMORY_WRITE_BIT,
                           VK_ACCESS_MEMORY_READ_BIT | VK_ACCESS_MEMORY_WRITE_BIT};
    vkWaitForFences(ring_device, 1, &ring_fences[slot], VK_TRUE, UINT64_MAX);
    vkResetFences(ring_device, 1, &ring_fences[slot]);
    *commands = ring_commands[slot];
    VkResult result = vkBeginCommandBuffer(*commands, info);
    vkCmdPipelineBarrier(*commands, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT, 0, 1, &all,
                         0, NULL, 0, NULL);
    return result;
}

#define vkAllocateCommandBuffers(device, info, commands) allocate_ring(device, info)
#define vkBeginCommandBuffer(commands, info) begin_frame(&commands, info)
#define vkQueueSubmit(queue, count, submits, fence) vkQueueSubmit(queue, count, submits, ring_fences[ring_frame % RING])
#define vkQueueWaitIdle(queue) VK_SUCCESS
#define vkDestroyCommandPool(device, pool, callbacks) (vkDeviceWaitIdle(device), vkDestroyCommandPool(device, pool, callbacks))
