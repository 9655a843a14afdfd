/* What the programs of this folder share: a device on the first GPU, with one queue. */
#include <stdlib.h>
#include <vulkan/vulkan.h>

#define TYPE(name) VK_STRUCTURE_TYPE_##name
#define MUST(call) if ((call) != VK_SUCCESS) exit(1)

static VkDevice device;
static VkQueue queue;

static void open_device(void) {
    VkInstance instance;
    VkPhysicalDevice gpu;
    uint32_t count = 1;
    float priority = 1;
    VkDeviceQueueCreateInfo queues = {TYPE(DEVICE_QUEUE_CREATE_INFO), .queueCount = 1, .pQueuePriorities = &priority};
    VkDeviceCreateInfo device_info = {TYPE(DEVICE_CREATE_INFO), .queueCreateInfoCount = 1, .pQueueCreateInfos = &queues};
    MUST(vkCreateInstance(&(VkInstanceCreateInfo){TYPE(INSTANCE_CREATE_INFO)}, NULL, &instance));
    vkEnumeratePhysicalDevices(instance, &count, &gpu);
    MUST(vkCreateDevice(gpu, &device_info, NULL, &device));
    vkGetDeviceQueue(device, 0, 0, &queue);
}
